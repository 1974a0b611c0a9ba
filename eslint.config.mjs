import { dirname, relative, resolve, sep } from 'node:path';
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const root = import.meta.dirname;
const fromRoot = (path) => relative(root, path).split(sep).join('/');
const pluginOf = (path) => /^src\/plugins\/([^/]+)/.exec(path)?.[1];
const isSandbox = (path) => /^src\/(sandbox|testing)(\/|$)/.test(path);

/**
 * The floors of src/lib, from the lowest. A folder imports only those before it in this order, so no import runs
 * upward and none can form a cycle.
 */
const FLOORS = [
  ['errors', 'text', 'environment', 'log', 'files'],
  ['database', 'secrets', 'netbox'],
  ['jobs', 'settings'],
  ['services', 'discord', 'messages'],
  ['access', 'command', 'components'],
  ['console', 'import', 'plugins', 'config', 'http'],
  ['backup', 'doctor', 'setup', 'runtime'],
];
const ORDER = FLOORS.flat();
const folderOf = (path) => /^src\/lib\/([^/.]+)/.exec(path)?.[1];

function floorBreach(file, target) {
  const [from, to] = [folderOf(file), folderOf(target)];
  if (!from) return undefined;
  if (!to) return 'lib/ imports only lib/.';
  const unknown = [from, to].find((folder) => !ORDER.includes(folder));
  if (unknown) return `lib/${unknown} has no floor. Give it one in eslint.config.mjs.`;
  if (ORDER.indexOf(to) > ORDER.indexOf(from))
    return `lib/${to} is above lib/${from}. Move a file, or pass a value in.`;
}

/** Why `file` may not import `target`, if it may not. Both are paths from the project's root. */
function breach(file, target) {
  const plugin = pluginOf(file);
  if (plugin && pluginOf(target) !== plugin) return "A plugin imports only its own files and 'porterbot'.";
  if (!plugin && /^src\/plugins(\/|$)/.test(target)) return 'Nothing imports a plugin: it is found by its folder.';
  if (isSandbox(target) && !isSandbox(file) && file !== 'src/main.ts') return 'The bot never imports the sandbox.';
  return floorBreach(file, target);
}

const oneWayImports = {
  create(context) {
    const check = ({ source }) => {
      const name = source?.value;
      if (typeof name !== 'string') return;
      let target;
      if (name.startsWith('.')) target = fromRoot(resolve(dirname(context.filename), name));
      else if (name === 'porterbot/testing') target = 'src/testing';
      else if (/^porterbot(\/logic)?$/.test(name) && folderOf(fromRoot(context.filename))) target = 'src/index';
      const message = target && breach(fromRoot(context.filename), target);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      'CallExpression[callee.name="require"]': (call) => check({ source: call.arguments[0] }),
    };
  },
};

export default typescript.config(
  { ignores: ['dist', 'data', '.cache'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['test/**', 'templates/**'], languageOptions: { globals: globals.jest } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: ['src/**/*.{ts,tsx}', 'ormconfig.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: root } },
    plugins: { porter: { rules: { 'one-way-imports': oneWayImports } } },
    rules: {
      'porter/one-way-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
);
