import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { GENERATED, paragraphs, prose } from './markdown.mjs';
import { docOf, signatureOf } from './signatures.mjs';

const ROOT = join(import.meta.dirname, '..', '..');

const INTRODUCTION = `Every export of the package, by entry point and then by name. \`porterbot\` also exports all of \`porterbot/logic\`.
[Writing a plugin](writing-a-plugin.md) shows how they fit together, and [Testing](testing.md) does so for \`porterbot/testing\`.`;

/** Each name that can be imported, with its source file. */
function entryPoints() {
  const { name, exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  return Object.entries(exports)
    .filter(([, built]) => built.endsWith('.js'))
    .map(([path, built]) => [name + path.slice(1), join(ROOT, built.replace('dist/', '').replace(/js$/, 'ts'))]);
}

/** Only the project's own files are read. The libraries' types would take many times as long, and are shown by name. */
function programOf(files) {
  const options = {
    target: ts.ScriptTarget.ES2023,
    lib: ['lib.es2023.d.ts'],
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    module: ts.ModuleKind.Preserve,
    types: [],
    strict: true,
  };
  const host = ts.createCompilerHost(options, true);
  host.resolveModuleNameLiterals = (names, from) =>
    names.map(({ text }) => (text.startsWith('.') ? ts.resolveModuleName(text, from, options, host) : {}));
  return ts.createProgram(files, options, host);
}

/** A doc comment's text and its examples, as markdown. */
function partsOf(doc) {
  const blocks = doc
    .getText()
    .replace(/^\/\*\* ?|\s*\*\/$/g, '')
    .replace(/^ *\* ?/gm, '')
    .replace(/\{@link ([^}\s]+)\}/g, '`$1`')
    .split(/(?=^@[a-z]+\b)/m);
  const [text, ...tags] = blocks[0].startsWith('@') ? ['', ...blocks] : blocks;
  const examples = tags.filter((tag) => tag.startsWith('@example')).map((tag) => tag.slice('@example'.length).trim());
  const notes = tags
    .filter((tag) => !tag.startsWith('@example'))
    .map((tag) => tag.replace(/^@(.)(\w*)/, (_, first, rest) => `**${first.toUpperCase()}${rest}:**`));
  return {
    text: [text, ...notes]
      .map((part) => part.trim())
      .filter(Boolean)
      .join('\n\n'),
    examples,
  };
}

const fenced = (source) => ['```ts', source, '```'].join('\n');

const partOf = (checker, name, node) => ({
  ...(docOf(node) ? partsOf(docOf(node)) : { text: '', examples: [] }),
  signature: signatureOf(checker, name, node),
  name,
  node,
});

/** A comment on the line that exports a name, as for a deprecated alias. That above a file's first line is the file's. */
function docAtExport(node) {
  if (!ts.isExportSpecifier(node)) return undefined;
  const statement = node.parent.parent;
  return docOf(node) ?? (statement === statement.parent.statements[0] ? undefined : docOf(statement));
}

/** What there is to say of one export: a part for each overload. A library's export has only the comment on its line. */
function partsFor(checker, symbol) {
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const all = target.declarations ?? [];
  const declarations = all.filter((node) => !(all.length > 1 && ts.isFunctionDeclaration(node) && node.body));
  const own = docAtExport(symbol.declarations[0]);
  if (own || declarations.length === 0) return [own ? partsOf(own) : { text: '', examples: [] }];
  return declarations.map((node) => partOf(checker, symbol.name, node));
}

const isType = (node) =>
  ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node);

/** The project's types that the signatures name, at any remove, and that no entry point exports. */
function supportingTypes(program, exported) {
  const checker = program.getTypeChecker();
  // The local Discord that tests can reach has its own page.
  const types = program
    .getSourceFiles()
    .filter(({ fileName, isDeclarationFile }) => !isDeclarationFile && !fileName.includes('/src/sandbox/'))
    .flatMap(({ statements }) => statements.filter(isType));
  const declarationOf = (name, from) => {
    const symbol = checker.resolveName(name, from, ts.SymbolFlags.Type | ts.SymbolFlags.Alias, false);
    // An inferred type need not be in scope where it is shown.
    if (!symbol) return types.find((node) => node.name.text === name && node.modifiers);
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return target.declarations?.find((node) => types.includes(node));
  };
  const shown = new Map(exported.map((part) => [part.node, part]));
  for (const { node, signature } of shown.values()) {
    const own = new Set(
      [...signature.matchAll(/\b([A-Z]\w*) extends|<([A-Z]\w*)>\(/g)].map((found) => found[1] ?? found[2]),
    );
    for (const name of new Set(signature.replace(/\/\*[^]*?\*\/|'[^'\n]*'/g, '').match(/\b[A-Z]\w+/g))) {
      const type = own.has(name) ? undefined : declarationOf(name, node);
      if (type && !shown.has(type)) shown.set(type, partOf(checker, name, type));
    }
  }
  const known = new Set(exported.map(({ node }) => node));
  return [...shown.values()].filter(({ node }) => !known.has(node));
}

const byName = (one, other) => one.name.localeCompare(other.name, 'en');

const item = (name, parts) => [
  `### \`${name}\``,
  parts.map(({ text, signature, examples }) => [
    prose(text),
    signature && fenced(signature),
    examples.map((example) => ['For example:', fenced(example)]),
  ]),
];

/** The reference of the entry points, and the exports that lack a doc comment. */
export function apiPage(entries = entryPoints()) {
  const program = programOf(entries.map(([, file]) => file));
  const checker = program.getTypeChecker();
  const undocumented = [];
  const exported = [];
  const sections = entries.map(([entry, file]) => {
    const exportsOf = (path) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
    // What the first entry point takes over from another is listed there.
    const elsewhere = new Set(file === entries[0][1] ? entries.slice(1).flatMap(([, other]) => exportsOf(other)) : []);
    const symbols = exportsOf(file).filter((symbol) => !elsewhere.has(symbol));
    const items = symbols.sort(byName).map((symbol) => {
      const parts = partsFor(checker, symbol);
      if (!parts[0].text) undocumented.push(`${symbol.name} of ${entry}`);
      exported.push(...parts.filter(({ node }) => node));
      return item(symbol.name, parts);
    });
    return [`## ${entry}`, items];
  });
  const supporting = [
    '## Supporting types',
    'The declarations above name these types, which cannot be imported.',
    supportingTypes(program, exported)
      .sort(byName)
      .map((part) => item(part.name, [part])),
  ];
  const links = entries.map(([entry]) => `[${entry}](#${entry.replace('/', '')})`).join(' · ');
  return { page: paragraphs(['# API', GENERATED, links, INTRODUCTION, sections, supporting]), undocumented };
}
