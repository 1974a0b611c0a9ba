import { isPluginOn } from '../../../lib/access/plugin-switches';
import { CORE } from '../../../lib/access/plugins';
import type { Field } from '../../../lib/config/fields';
import type { ConsoleBlock } from '../../../lib/console/blocks';
import { defineConsoleView, type ConsoleContext } from '../../../lib/console/section';
import { plugins } from '../../../lib/plugins/registry';
import { labelOf } from './controls';
import { formFor } from './form';
import { historyOf, undo } from './history';
import { listedFields } from './listed-fields';
import { save } from './save';

/** The tab of every plugin's history. A plugin's name cannot be this. */
const ALL = '*';

/** The plugins that are on, each with the fields that the member may list, if there are any. */
function fieldsByPlugin({ guildId, member }: ConsoleContext): Map<string, Field[]> {
  const byPlugin = new Map<string, Field[]>();
  for (const field of listedFields(member)) {
    if (isPluginOn(guildId, field.plugin)) byPlugin.set(field.plugin, [...(byPlugin.get(field.plugin) ?? []), field]);
  }
  return byPlugin;
}

const titleOf = (plugin: string): string => (plugin === CORE ? 'General' : labelOf(plugin));

export default defineConsoleView({
  async render(context) {
    const byPlugin = fieldsByPlugin(context);
    const names = [...byPlugin.keys()].sort((one, other) =>
      one === CORE ? -1 : other === CORE ? 1 : one.localeCompare(other),
    );
    const hasHistory = await context.may('config history');
    const tabs = [...names, ...(hasHistory ? [ALL] : [])];
    const current = tabs.find((tab) => tab === context.query.plugin) ?? tabs[0] ?? ALL;
    const fields = byPlugin.get(current);
    const links: ConsoleBlock = {
      type: 'tabs',
      tabs: tabs.map((tab) => ({
        label: tab === ALL ? 'All changes' : titleOf(tab),
        query: { plugin: tab, before: null },
        current: tab === current,
      })),
    };
    return [
      links,
      ...(fields ? [await formFor(titleOf(current), plugins.get(current)?.description, fields, context)] : []),
      ...(hasHistory ? [await historyOf(fields, context)] : []),
    ];
  },
  actions: { save, undo },
});
