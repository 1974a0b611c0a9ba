import { z } from 'zod';
import { isPluginEnabled, isPluginOffered, isPluginOn, whyPluginIsOff } from '../../lib/access/plugin-switches';
import { CORE } from '../../lib/access/plugins';
import type { ConsoleButton, ConsoleRow } from '../../lib/console/blocks';
import { defineConsoleAction, defineConsoleView, type ConsoleAction } from '../../lib/console/section';
import type { Plugin } from '../../lib/plugins/plugin';
import { brokenPlugins, plugins } from '../../lib/plugins/registry';
import { code, quote } from '../../lib/text/escape';
import { editCoreField, withWarnings } from './core-field';

function switchFor(plugin: string, guildId: string): ConsoleButton[] {
  if (!isPluginOffered(guildId, plugin)) return [];
  if (!isPluginEnabled(guildId, plugin)) return [{ label: 'Switch on', action: 'enable', values: { plugin } }];
  const confirm = `Switch ${plugin} off in this server? Its data is kept.`;
  return [{ label: 'Switch off', action: 'disable', values: { plugin }, confirm }];
}

function rowOf({ name, description }: Plugin, guildId: string): ConsoleRow {
  const isOn = isPluginOn(guildId, name);
  const isSwitchedOff = isPluginOffered(guildId, name) && !isPluginEnabled(guildId, name);
  const cause = isOn || isSwitchedOff ? '' : `\n-# ${whyPluginIsOff(guildId, name)}`;
  return {
    cells: [
      { markdown: `**${quote(name)}**` },
      isOn ? { badge: 'On', tone: 'good' } : { badge: 'Off' },
      { markdown: description + cause },
    ],
    buttons: switchFor(name, guildId),
  };
}

const toggle = (on: boolean): ConsoleAction<{ plugin: string }> =>
  defineConsoleAction({
    command: on ? 'plugins enable' : 'plugins disable',
    input: z.object({ plugin: z.string().refine((name) => plugins.has(name), 'There is no such plugin.') }),
    async run({ plugin }, context) {
      const warnings = await editCoreField<string[]>(context, 'disabledPlugins', (names) => [
        ...names.filter((name) => name !== plugin),
        ...(on ? [] : [plugin]),
      ]);
      const staysOff = on && !isPluginOn(context.guildId, plugin);
      const outcome = `${code(plugin)} is now ${on ? 'on' : 'off'} in this server.`;
      return withWarnings(staysOff ? whyPluginIsOff(context.guildId, plugin) : outcome, warnings);
    },
  });

export default defineConsoleView({
  render: ({ guildId }) => [
    {
      type: 'table',
      title: 'Plugins',
      columns: ['Plugin', 'State', 'What it does'],
      rows: [
        ...[...plugins.values()]
          .filter(({ name }) => name !== CORE)
          .sort((one, other) => one.name.localeCompare(other.name))
          .map((plugin) => rowOf(plugin, guildId)),
        ...[...brokenPlugins.keys()].map((name): ConsoleRow => ({
          cells: [name, { badge: 'Not loaded', tone: 'bad' }, 'The log has the cause'],
        })),
      ],
    },
  ],
  actions: { enable: toggle(true), disable: toggle(false) },
});
