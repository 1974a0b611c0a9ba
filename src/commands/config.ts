import { changeSettings } from '../lib/access/change-settings';
import { mentionOf } from '../lib/access/describe';
import { protectionWarnings } from '../lib/access/hand-out';
import { isPluginOn } from '../lib/access/plugin-switches';
import { CORE } from '../lib/access/plugins';
import { defineCommand } from '../lib/command/definition';
import { channel, role } from '../lib/command/options/entities';
import { choice, custom, list, text } from '../lib/command/options/plain';
import { UserError } from '../lib/errors';
import { findings } from '../lib/plugins/findings';
import { plugins } from '../lib/plugins/registry';
import { ALL_PLUGINS, MAX_PREFIX_LENGTH, MAX_PREFIXES, serverSettings } from '../lib/settings/server';
import { code } from '../lib/text/escape';
import { listOf } from '../lib/text/phrases';
import { settingsCommands } from './_config-settings';
import { parsePlugin, suggestPlugins } from './_options';
import { protectedRoles } from './_protected-roles';

const describePlugins = (names: readonly string[]): string =>
  names.includes(ALL_PLUGINS) ? 'every plugin' : listOf(names.map(code));

const show = defineCommand({
  description: "Show this server's settings",
  run(_, context) {
    const { guildId } = context;
    const { prefixes, controlRoles, bareChannels, noticeChannel, disabledPlugins } = serverSettings.get(guildId);
    const roles = Object.entries(controlRoles).map(
      ([id, names]) => `${mentionOf('role', id, guildId)} (${describePlugins(names)})`,
    );
    const ofPlugins = [...plugins.values()]
      .filter(({ name }) => name !== CORE && isPluginOn(guildId, name))
      .flatMap(({ name, settings }) => {
        const lines = settings.flatMap((one) => one.describe?.(one.get(guildId)) ?? []);
        return lines.length > 0 ? ['', `**${name}**`, ...lines] : [];
      });
    return context.reply(
      [
        '**Settings**',
        `Prefixes: ${prefixes.map(code).join(' ')}`,
        `Control roles: ${roles.join(', ') || 'none, so only admins are controllers'}`,
        `Bare channels: ${bareChannels.map((id) => `<#${id}>`).join(', ') || 'none'}`,
        `Notices: ${noticeChannel ? `<#${noticeChannel}>` : "the community updates channel, or else the owner's DMs"}`,
        `Plugins switched off: ${disabledPlugins.map(code).join(', ') || 'none'}`,
        ...ofPlugins,
      ].join('\n'),
    );
  },
});

/** Words that other bots take as subcommands of their prefix command. */
const SUBCOMMAND_WORD = /^(?:set|add|remove|delete|del|change|reset|default|clear|list|show|get)$/i;

const prefix = defineCommand({
  description: 'Set the prefixes. A slash and a mention of the bot always work too',
  options: {
    prefixes: list(text({ description: 'Up to 10 prefixes, apart by spaces', max: MAX_PREFIX_LENGTH }), {
      max: MAX_PREFIXES,
    }),
  },
  examples: ['! ?'],
  async run({ prefixes }, context) {
    const [first = ''] = prefixes;
    if (SUBCOMMAND_WORD.test(first)) {
      const current = code(`${context.prefix}config prefix ${serverSettings.get(context.guildId).prefixes.join(' ')}`);
      throw new UserError(
        `${code(first)} would become a prefix, so I changed nothing. List just the prefixes that you want, all at once. The present ones are ${current}.`,
      );
    }
    const unique = [...new Set(prefixes)];
    await changeSettings(context, serverSettings, (draft) => (draft.prefixes = unique));
    await context.reply(`Commands now start with ${listOf(unique.map(code), 'or')}.`);
  },
});

const controlRoleOptions = {
  role: role({ description: 'The role', use: 'name' }),
  plugin: custom({ description: 'Only for this plugin', optional: true, parse: parsePlugin, suggest: suggestPlugins }),
};

const addControlRole = defineCommand({
  description: "Make a role's holders controllers, of every plugin or of one",
  options: controlRoleOptions,
  examples: ['Committee', 'Network netbox'],
  async run({ role: { id }, plugin = ALL_PLUGINS }, context) {
    const { result: reach } = await changeSettings(context, serverSettings, ({ controlRoles }) => {
      return (controlRoles[id] = [...new Set([...(controlRoles[id] ?? []), plugin])]);
    });
    const answer = `${mentionOf('role', id, context.guildId)} is now a control role for ${describePlugins(reach)}.`;
    await context.reply([answer, ...(await protectionWarnings(context.member, id))].join('\n⚠️ '));
  },
});

const removeControlRole = defineCommand({
  description: 'End a control role, for every plugin or for one',
  options: controlRoleOptions,
  async run({ role: { id }, plugin }, context) {
    const name = mentionOf('role', id, context.guildId);
    const { result: left } = await changeSettings(context, serverSettings, ({ controlRoles }) => {
      const reach = controlRoles[id];
      if (!reach) throw new UserError(`${name} is not a control role. \`config show\` lists them.`);
      if (plugin && (reach.includes(ALL_PLUGINS) || !reach.includes(plugin))) {
        throw new UserError(
          `${name} counts for ${describePlugins(reach)}. Remove it without naming a plugin, and add what it should keep.`,
        );
      }
      const kept = plugin ? reach.filter((other) => other !== plugin) : [];
      if (kept.length > 0) controlRoles[id] = kept;
      else delete controlRoles[id];
      return kept;
    });
    await context.reply(
      left.length > 0
        ? `${name} now counts only for ${describePlugins(left)}.`
        : `${name} is no longer a control role.`,
    );
  },
});

const bare = defineCommand({
  description: 'Let help and search work without a prefix in a channel',
  options: {
    channel: channel({ description: 'The channel', use: 'name' }),
    state: choice({ description: 'Turn it on or off', choices: ['on', 'off'], default: 'on' }),
  },
  async run({ channel: { id }, state }, context) {
    await changeSettings(context, serverSettings, (draft) => {
      draft.bareChannels = [...draft.bareChannels.filter((other) => other !== id), ...(state === 'on' ? [id] : [])];
    });
    await context.reply(
      state === 'on'
        ? `In <#${id}>, commands such as \`help\` and \`search\` now need no prefix.`
        : `In <#${id}>, every command needs a prefix again.`,
    );
  },
});

const notices = defineCommand({
  description: 'Choose where I tell admins of problems',
  options: {
    channel: channel({
      description: "Leave it out for the community updates channel, or else the owner's DMs",
      optional: true,
      use: 'post',
    }),
  },
  async run({ channel: chosen }, context) {
    const finding = chosen && findings.channel(context.guild, chosen.id, 'That channel');
    if (finding?.level === 'problem') throw new UserError(finding.text);
    await changeSettings(context, serverSettings, (draft) => (draft.noticeChannel = chosen?.id ?? null));
    await context.reply(
      `Notices now go to ${chosen ? `<#${chosen.id}>` : "the community updates channel, or else the owner's DMs"}.`,
    );
  },
});

export default defineCommand({
  description: "See and change this server's settings",
  audience: 'admins',
  default: 'show',
  subcommands: {
    show,
    ...settingsCommands,
    prefix,
    'control-role': defineCommand({
      description: 'Choose who counts as a controller',
      subcommands: { add: addControlRole, remove: removeControlRole },
    }),
    'protected-roles': protectedRoles,
    bare,
    notices,
  },
});
