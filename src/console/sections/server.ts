import { isPluginOn } from '../../lib/access/plugin-switches';
import { CORE } from '../../lib/access/plugins';
import { defineConsoleView } from '../../lib/console/section';
import { plugins } from '../../lib/plugins/registry';
import { prefixesOf } from '../../lib/settings/server';
import { quote } from '../../lib/text/escape';

export default defineConsoleView({
  render({ guild }) {
    const names = [...plugins.keys()].filter((name) => name !== CORE);
    const on = names.filter((name) => isPluginOn(guild.id, name));
    return [
      {
        type: 'figures',
        title: guild.name,
        description: guild.description ? quote(guild.description) : undefined,
        figures: [
          { label: 'Members', value: guild.memberCount },
          { label: 'Roles', value: guild.roles.cache.size - 1 },
          { label: 'Plugins on', value: `${on.length} of ${names.length}` },
          { label: 'Prefixes', value: prefixesOf(guild.id).join(' ') },
        ],
      },
    ];
  },
});
