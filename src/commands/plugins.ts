import { changeSettings } from '../lib/access/change-settings';
import { isPluginEnabled, isPluginOffered, isPluginOn, whyPluginIsOff } from '../lib/access/plugin-switches';
import { CORE } from '../lib/access/plugins';
import { matching } from '../lib/command/autocomplete';
import { defineCommand, type CommandDefinition } from '../lib/command/definition';
import { custom, text } from '../lib/command/options/plain';
import { database } from '../lib/database/database';
import { redact } from '../lib/environment/redact';
import { messageOf, UserError } from '../lib/errors';
import { log } from '../lib/log/log';
import { PluginError, pluginPlaces } from '../lib/plugins/discover';
import { pluginReloaded, reloadPlugin } from '../lib/plugins/lifecycle';
import type { Plugin } from '../lib/plugins/plugin';
import { brokenPlugins, plugins } from '../lib/plugins/registry';
import { serverSettings } from '../lib/settings/server';
import { code, codeBlock } from '../lib/text/escape';
import { clip, listOf } from '../lib/text/phrases';
import { parsePlugin, suggestPlugins } from './_options';

function stateOf({ name, variables }: Plugin, guildId: string): string {
  if (!isPluginOffered(guildId, name)) return 'off, as this server is not in NETWORK_GUILDS';
  if (!isPluginEnabled(guildId, name)) return 'off';
  if (!isPluginOn(guildId, name)) return 'off, as a plugin that it requires is off';
  const unset = variables.filter((variable) => variable.needed && !variable.isSet());
  return unset.length > 0 ? `on, but needs ${listOf(unset.map((variable) => variable.name))}` : 'on';
}

const list = defineCommand({
  description: 'List the plugins, and whether each is on here',
  audience: 'controllers',
  run: (_, context) =>
    context.reply(
      [
        ...[...plugins.values()].map(
          (plugin) => `**${plugin.name}** (${stateOf(plugin, context.guildId)}) · ${plugin.description}`,
        ),
        ...[...brokenPlugins.keys()].map((name) => `${code(name)} (not loaded) · The log has the cause`),
      ].join('\n'),
    ),
});

function toggleCommand(on: boolean): CommandDefinition {
  return defineCommand({
    description: on ? 'Switch a plugin on in this server' : 'Switch a plugin off in this server. Its data is kept',
    options: { plugin: custom({ description: 'The plugin', parse: parsePlugin, suggest: suggestPlugins }) },
    async run({ plugin }, context) {
      if (plugin === CORE) throw new UserError('The core is always on. `access deny` can close single commands of it.');
      const wereOn = [...plugins.keys()].filter((name) => name !== plugin && isPluginOn(context.guildId, name));
      await changeSettings(context, serverSettings, (draft) => {
        draft.disabledPlugins = [...draft.disabledPlugins.filter((name) => name !== plugin), ...(on ? [] : [plugin])];
      });
      if (on && !isPluginOffered(context.guildId, plugin)) {
        throw new UserError(
          `${code(plugin)} stays off until whoever runs the bot adds ${context.guildId} to NETWORK_GUILDS.`,
        );
      }
      if (on && !isPluginOn(context.guildId, plugin)) {
        return context.reply(`${code(plugin)} is enabled, but stays off. ${whyPluginIsOff(context.guildId, plugin)}`);
      }
      const stopped = wereOn.filter((name) => !isPluginOn(context.guildId, name)).map(code);
      const also = stopped.length > 0 ? ` That also stops ${listOf(stopped)}, which cannot work without it.` : '';
      await context.reply(`${code(plugin)} is now ${on ? 'on' : 'off'} in this server.${also}`);
    },
  });
}

const reload = defineCommand({
  description: "Take a plugin's files as they are now, without a restart",
  details: 'It also loads a plugin that is new or was broken. If the new code fails, the old runs on.',
  audience: 'owners',
  dm: true,
  private: true,
  options: {
    plugin: text({
      description: 'The plugin',
      max: 32,
      suggest: (typed) =>
        matching(
          pluginPlaces().map(({ name }) => name),
          typed,
        ),
    }),
  },
  async run({ plugin }, context) {
    const name = plugin.toLowerCase();
    const { intents } = await reloadPlugin(name).catch((error: unknown) => {
      if (!(error instanceof PluginError)) throw error;
      log.error(`The plugin ${name} was not reloaded. ${error.message}`);
      const state = plugins.has(name) ? 'so its old code runs on' : 'so it is still not loaded';
      throw new UserError(
        `${code(name)} failed to load, ${state}.\n${codeBlock(clip(redact(messageOf(error)), 1500))}`,
      );
    });
    await database.write(null, (tx) => Promise.resolve(pluginReloaded.send(tx, name)));
    const missingIntents = intents.filter((intent) => !context.client.options.intents.has(intent));
    await context.reply(
      `Reloaded ${code(name)}.${missingIntents.length > 0 ? ` It hears ${listOf(missingIntents)} only after a restart.` : ''}`,
    );
  },
});

export default defineCommand({
  description: 'See the plugins, and switch them on or off',
  audience: 'admins',
  default: 'list',
  subcommands: { list, enable: toggleCommand(true), disable: toggleCommand(false), reload },
});
