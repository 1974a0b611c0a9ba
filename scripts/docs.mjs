// Writes the references from the built bot's declarations. With --check it only says which are stale, and exits with 1.
// Given paths, such as docs/api.md, it makes only those.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { declaredCommands } from '../dist/src/cli/declarations.js';
import { addPluginCommands, createProgram } from '../dist/src/cli/program.js';
import { brokenPlugins, plugins } from '../dist/src/lib/plugins/registry.js';
import { commandsPage } from './docs/commands.mjs';
import { settingsPage } from './docs/settings.mjs';
import { envExample, variablesPage } from './docs/variables.mjs';

// The references are of the built-in plugins alone.
delete process.env.PLUGINS_DIR;

const entries = await declaredCommands();
const program = createProgram(async () => {});
await addPluginCommands(program);
if (brokenPlugins.size > 0) {
  console.error('The references would lack those plugins, so mend them first.');
  process.exit(2);
}

const all = [...plugins.values()];
const style = { ...(await resolveConfig(import.meta.filename)), parser: 'markdown' };

async function apiReference() {
  // Only this page needs the compiler, which is slow to load.
  const { apiPage } = await import('./docs/api.mjs');
  const { page, undocumented } = apiPage();
  for (const name of undocumented) console.error(`The export ${name} has no doc comment. Add one.`);
  if (undocumented.length > 0) process.exitCode = 1;
  // Prettier would take longer over its hundreds of code blocks than all the rest, so it ignores this page.
  return page;
}

const files = {
  'docs/api.md': apiReference,
  'docs/commands.md': () => format(commandsPage(all, entries, program), style),
  'docs/settings.md': () => format(settingsPage(all), style),
  'docs/variables.md': () => format(variablesPage(all), style),
  '.env.example': () => envExample(all),
};

const named = process.argv.slice(2).filter((word) => word !== '--check');
const unknown = named.find((path) => !Object.hasOwn(files, path));
if (unknown) {
  console.error(`${unknown} is not a reference. They are ${Object.keys(files).join(', ')}.`);
  process.exit(2);
}

for (const path of named.length > 0 ? named : Object.keys(files)) {
  const text = await files[path]();
  if (existsSync(path) && readFileSync(path, 'utf8').replaceAll('\r\n', '\n') === text) continue;
  if (process.argv.includes('--check')) {
    console.error(`${path} is stale. Run \`npm run docs\` and commit the result.`);
    process.exitCode = 1;
  } else {
    writeFileSync(path, text);
    console.log(`Wrote ${path}`);
  }
}
