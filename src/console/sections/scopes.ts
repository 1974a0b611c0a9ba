import { commandScope, pluginScope, scopesOf } from '../../lib/access/rules';
import { allLeaves, rootEntries } from '../../lib/command/catalog';
import { withDescendants, type Entry } from '../../lib/command/entries';
import type { ConsoleChoice } from '../../lib/console/fields';
import { plugins } from '../../lib/plugins/registry';

/** Every plugin and command, under the key by which access rules name it. */
export const scopeChoices = (): ConsoleChoice[] => [
  ...[...plugins.keys()].map((name) => ({ value: pluginScope(name), label: `All of the plugin ${name}` })),
  ...rootEntries()
    .flatMap(withDescendants)
    .map(({ path }) => ({ value: commandScope(path), label: path })),
];

export const commandsIn = (scope: string): Entry[] =>
  allLeaves().filter(({ plugin, path }) => scopesOf(plugin, path).includes(scope));
