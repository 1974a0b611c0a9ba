import ts from 'typescript';

/** More characters of parameters than this get a line each. */
const LONGEST_PARAMETERS = 70;

const indent = (text) => text.replace(/^(?=.)/gm, '  ');
const joined = (nodes) => nodes.map((node) => node.getText()).join(', ');
const generics = ({ typeParameters }) => (typeParameters ? `<${joined(typeParameters)}>` : '');
const has = (node, flag) => (ts.getCombinedModifierFlags(node) & flag) !== 0;

/** The doc comment that stands directly above a declaration. */
export const docOf = (node) => ts.getJSDocCommentsAndTags(node).filter(ts.isJSDoc).at(-1);

function typeText(checker, node, type = checker.getTypeAtLocation(node)) {
  const text = checker.typeToString(
    type,
    node,
    ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
  );
  // What is inferred from a library's type comes out as `any`, since those are not read.
  return text.replace(/\bany\b/g, 'unknown');
}

function parameterText(checker, parameter) {
  const { dotDotDotToken, name, questionToken, initializer, type } = parameter;
  const shown = ts.isIdentifier(name) ? name.text : ts.isObjectBindingPattern(name) ? 'options' : 'values';
  const mark = questionToken || initializer ? '?' : '';
  return `${dotDotDotToken ? '...' : ''}${shown}${mark}: ${type?.getText() ?? typeText(checker, parameter)}`;
}

/** `<T>(parameters): Result`, of a function, a method or a constructor. */
function callText(checker, node) {
  const parameters = node.parameters.map((parameter) => parameterText(checker, parameter));
  const line = parameters.join(', ');
  const call = `${generics(node)}(${line.length > LONGEST_PARAMETERS ? `\n${indent(parameters.join(',\n'))},\n` : line})`;
  if (ts.isConstructorDeclaration(node)) return call;
  const result =
    node.type?.getText() ?? typeText(checker, node, checker.getSignatureFromDeclaration(node).getReturnType());
  return `${call}: ${result}`;
}

function isHidden(member) {
  if (has(member, ts.ModifierFlags.NonPublicAccessibilityModifier)) return true;
  return (
    (member.name && ts.isPrivateIdentifier(member.name)) ||
    ts.getJSDocTags(member).some(({ tagName }) => tagName.text === 'internal')
  );
}

/** A member of a class or of an object, without its body. */
function memberText(checker, member) {
  if (ts.isConstructorDeclaration(member)) return `constructor${callText(checker, member)}`;
  const name = `${has(member, ts.ModifierFlags.Static) ? 'static ' : ''}${member.name.getText()}`;
  const callable = [member, member.initializer].find(
    (node) => node && (ts.isMethodDeclaration(node) || ts.isArrowFunction(node)),
  );
  if (callable) return name + callText(checker, callable);
  const isFixed = ts.isGetAccessor(member) || has(member, ts.ModifierFlags.Readonly);
  const type = member.type?.getText() ?? typeText(checker, member);
  return `${isFixed ? 'readonly ' : ''}${name}${member.questionToken ? '?' : ''}: ${type}`;
}

function bodyText(checker, members) {
  const lines = members
    .flatMap((member) => [
      ...(member.parameters ?? []).filter((parameter) => ts.isParameterPropertyDeclaration(parameter, member)),
      member,
    ])
    .filter(
      (member) =>
        (member.name || ts.isConstructorDeclaration(member)) && !ts.isSetAccessor(member) && !isHidden(member),
    )
    .map((member) => {
      const comment = docOf(member)?.getText().replace(/^ +/gm, ' ');
      return indent([comment, `${memberText(checker, member)};`].filter(Boolean).join('\n'));
    });
  return `{\n${lines.join('\n')}\n}`;
}

/** A declaration as a `.d.ts` file would have it, with the doc comments of its members. */
export function signatureOf(checker, name, node) {
  if (ts.isFunctionDeclaration(node)) return `function ${name}${callText(checker, node)};`;
  if (ts.isClassDeclaration(node)) {
    const heritage = (node.heritageClauses ?? []).map((clause) => ` ${clause.getText()}`).join('');
    return `class ${name}${generics(node)}${heritage} ${bodyText(checker, node.members)}`;
  }
  if (!ts.isVariableDeclaration(node)) return node.getText().replace(/^export /, '');
  const { type, initializer } = node;
  if (!type && ts.isArrowFunction(initializer)) return `function ${name}${callText(checker, initializer)};`;
  if (!type && ts.isObjectLiteralExpression(initializer))
    return `const ${name}: ${bodyText(checker, initializer.properties)};`;
  return `const ${name}: ${type?.getText() ?? typeText(checker, node)};`;
}
