import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import { withDescendants } from '../lib/command/entries';
import { messageOf, UserError } from '../lib/errors';
import { pluginPlaces } from '../lib/plugins/discover';
import { declared } from '../lib/plugins/registry';
import { declaredCommands } from './declarations';
import { ownCommand, ROOT, shellPath } from './installation';

const TEMPLATE = join(ROOT, 'templates', 'plugin');
const PLACEHOLDER = 'my-plugin';
const ENTRY_POINTS = {
  porterbot: 'index',
  'porterbot/logic': 'logic',
  'porterbot/netbox': 'lib/netbox/index',
  'porterbot/testing': 'testing/index',
};

function assertFree(name: string, folder: string): void {
  if (!/^[a-z\d][a-z\d_-]{0,31}$/.test(name)) {
    throw new UserError("A plugin's name is up to 32 letters, digits, - and _, such as `book-club`. Choose another.");
  }
  if (existsSync(folder)) throw new UserError(`${folder} exists already. Choose another name, or remove it.`);
  if (name === 'sandbox' || pluginPlaces().some((place) => place.name === name)) {
    throw new UserError(`The name ${name} is taken. Choose another.`);
  }
}

/** The name for the plugin's command and settings: the plugin's name, with a number added if that is taken. */
async function freeCommandName(name: string): Promise<string> {
  const entries = (await declaredCommands()).flatMap(withDescendants);
  const names = [
    ...entries.flatMap(({ path, aliases }) => [path, ...aliases]),
    ...declared('settings').map((one) => one.name),
  ];
  const taken = new Set(names.map((one) => one.toLowerCase()));
  let word = name;
  for (let number = 2; taken.has(word); number++) word = `${name.slice(0, 29)}${number}`;
  return word;
}

function canResolvePorter(folder: string): boolean {
  try {
    return createRequire(join(folder, 'plugin.ts')).resolve('porterbot').includes('node_modules');
  } catch {
    return false;
  }
}

/** A tsconfig for the editor; the bot needs none. It maps `porterbot` to its files if the package does not resolve. */
function tsconfigFor(folder: string): object {
  const from = (path: string): string => relative(folder, path).replaceAll('\\', '/');
  const [sources, ending] = existsSync(join(ROOT, 'src')) ? ['src', '.ts'] : ['dist/src', '.d.ts'];
  const packages = require.resolve('discord.js').replace(/(.*node_modules).*/, '$1');
  const own = Object.entries(ENTRY_POINTS).map(([name, file]) => [name, [from(join(ROOT, sources, file + ending))]]);
  const places = {
    typeRoots: [from(join(packages, '@types'))],
    paths: { ...(Object.fromEntries(own) as object), '*': ['@types/*', '*'].map((path) => from(join(packages, path))) },
  };
  const options = { target: 'es2023', module: 'preserve', types: ['node'], strict: true, skipLibCheck: true };
  return {
    compilerOptions: {
      ...options,
      experimentalDecorators: true,
      noEmit: true,
      ...(!canResolvePorter(folder) && places),
    },
  };
}

function write(folder: string, word: string): void {
  const files = readdirSync(TEMPLATE, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
  try {
    for (const file of files) {
      const path = join(folder, file.replace(PLACEHOLDER, word));
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, readFileSync(join(TEMPLATE, file), 'utf8').replaceAll(PLACEHOLDER, word));
    }
    writeFileSync(join(folder, 'tsconfig.json'), `${JSON.stringify(tsconfigFor(folder), null, 2)}\n`);
  } catch (error) {
    if (existsSync(folder)) rmSync(folder, { recursive: true });
    throw new UserError(`I cannot write ${folder}: ${messageOf(error)}. Set PLUGINS_DIR to a folder of yours.`);
  }
}

export async function newPlugin(given: string): Promise<void> {
  const name = given.toLowerCase();
  const parent = resolve(process.env.PLUGINS_DIR?.trim() || 'plugins');
  // The check for taken names loads the other plugins from PLUGINS_DIR, which may not exist yet.
  process.env.PLUGINS_DIR = existsSync(parent) ? parent : '';
  const folder = join(parent, name);
  assertFree(name, folder);
  const word = await freeCommandName(name);
  write(folder, word);

  const porterbot = ownCommand();
  console.log(`Made the plugin ${name} in ${folder}${word === name ? '' : `. As ${name} is taken, its command is ${word}`}.

Run its test:
  ${porterbot} test-plugin ${shellPath(folder)}

Try it, and type !${word} there. Each save reloads it:
  PLUGINS_DIR=${shellPath(parent)} ${porterbot} sandbox

The bot loads it when PLUGINS_DIR, in .env or the environment, names that folder.
The guide is ${shellPath(join(ROOT, 'docs', 'writing-a-plugin.md'))}.`);
}
