import { isPluginOn } from '../../../lib/access/plugin-switches';
import { CORE } from '../../../lib/access/plugins';
import { mayList } from '../../../lib/config/field-access';
import { fieldsOfPlugin, type Field } from '../../../lib/config/fields';
import type { ConsoleBlock } from '../../../lib/console/blocks';
import { defineConsoleView, type ConsoleContext } from '../../../lib/console/section';
import { plugins } from '../../../lib/plugins/registry';
import { labelOf } from './controls';
import { formFor } from './form';
import { historyOf, undo } from './history';
import { save } from './save';

/** These have pages of their own: Access and Overview. */
const EDITED_ELSEWHERE = ['core.rules', 'core.disabledPlugins'];

/** The tab of every plugin's history. A plugin's name cannot be this. */
const ALL = '*';

/** The plugins that are on, each with the fields that the member may list, if there are any. */
function fieldsByPlugin({ guildId, member }: ConsoleContext): Map<string, Field[]> {
  const names = [...plugins.keys()].filter((name) => isPluginOn(guildId, name));
  const listed = (field: Field): boolean => !EDITED_ELSEWHERE.includes(field.name) && mayList(member, field);
  const all = names.map((name) => [name, fieldsOfPlugin(name).filter(listed)] as const);
  return new Map(all.filter(([, fields]) => fields.length > 0));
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
