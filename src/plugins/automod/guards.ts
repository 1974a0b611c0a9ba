import type { GuildMember, PermissionsString } from 'discord.js';
import {
  botLacks,
  code,
  isAdmin,
  missingPermissions,
  permissionNames,
  permissionRemedy,
  UserError,
  type SettingsChange,
  type SettingsOptions,
} from 'porterbot';
import { PERMISSION_FOR, type Action } from './actions';
import { ALL_RULES, type AnyRuleName } from './describe';
import type { AutomodSettings, Config } from './schema';
import { normalForm } from './words/pattern';

/** The rules that can fire. */
export const rulesInForce = (config: Config): Config[AnyRuleName][] =>
  ALL_RULES.filter((name) => config[name].enabled && (name !== 'trap' || config.trap.channel)).map(
    (name) => config[name],
  );

export const permissionsFor = (rules: readonly { action: Action }[]): PermissionsString[] => [
  ...new Set(rules.flatMap(({ action }) => PERMISSION_FOR[action] ?? [])),
];

/** Control of automod must not let someone mute, kick or ban who could not do so by hand. */
export function assertMayEnforce(member: GuildMember, rules: readonly { action: Action }[]): void {
  const missing = missingPermissions(member, permissionsFor(rules));
  if (missing.length === 0) return;
  throw new UserError(
    `You need ${permissionNames(missing)} for that, since automod would use it for you. Ask someone who has it.`,
  );
}

type Change = SettingsChange<AutomodSettings>;

const ruleGuard =
  (name: AnyRuleName) =>
  ({ by, after }: Change): void =>
    assertMayEnforce(by.member, after[name].enabled ? [after[name]] : []);

function allRulesGuard({ by, after }: Change): void {
  if (after.mode === 'on') assertMayEnforce(by.member, rulesInForce(after));
}

function adminsOnly({ by }: Change): void {
  if (!isAdmin(by.member)) throw new UserError('You need **Manage Server** to change that.');
}

export const guards: SettingsOptions<AutomodSettings>['guards'] = {
  mode: allRulesGuard,
  exemptRoles: allRulesGuard,
  exemptChannels: allRulesGuard,
  exemptModerators: adminsOnly,
  exemptBots: adminsOnly,
  crossposting: ruleGuard('crossposting'),
  trap(change) {
    ruleGuard('trap')(change);
    const { channel: id } = change.after.trap;
    const channel = id === change.before.trap.channel ? undefined : change.by.member.guild.channels.cache.get(id ?? '');
    if (!channel) return;
    if (botLacks(channel, ['ViewChannel']).length > 0) {
      throw new UserError(`I can't see <#${id}>. Give me **View Channel** there.`);
    }
    if (!channel.isTextBased()) throw new UserError(`<#${id}> takes no messages. Choose a text channel.`);
  },
  links(change) {
    ruleGuard('links')(change);
    const { allowed, denied } = change.after.links;
    const both = allowed.find((domain) => denied.includes(domain));
    if (both) throw new UserError(`${code(both)} can't be both allowed and denied. Take it off one list first.`);
  },
  floods: ruleGuard('floods'),
  raids: ruleGuard('raids'),
  async words(change) {
    ruleGuard('words')(change);
    const { by, before, after } = change;
    const odd = after.words.allowed.find(
      (word) => !before.words.allowed.includes(word) && (word.includes('*') || word !== normalForm(word)),
    );
    if (odd)
      throw new UserError(`Write an allowed word in full, in lower case and without \`*\`, unlike ${code(odd)}.`);
    if (after.words.mirror === before.words.mirror) return;
    adminsOnly(change);
    // The mirror reads these settings, so it cannot be imported at the top.
    const { MIRROR_PURPOSE } = await import('./words/mirror');
    const remedy = after.words.mirror && permissionRemedy(by.member.guild, ['ManageGuild'], MIRROR_PURPOSE);
    if (remedy) throw new UserError(remedy);
  },
};

const commandsOfRule = (name: AnyRuleName): [string, string][] => [
  [name, 'automod set'],
  [`${name}.enabled`, 'automod rule'],
  [`${name}.action`, 'automod action'],
  [`${name}.muteFor`, 'automod action'],
  [`${name}.exemptRoles`, 'automod exempt role'],
  [`${name}.exemptChannels`, 'automod exempt channel'],
];

export const commands: SettingsOptions<AutomodSettings>['commands'] = {
  mode: (mode: Config['mode']) => `automod ${mode}`,
  exemptModerators: 'automod exempt moderators',
  exemptBots: 'automod exempt bots',
  exemptRoles: 'automod exempt role',
  exemptChannels: 'automod exempt channel',
  ...Object.fromEntries(ALL_RULES.flatMap(commandsOfRule)),
  'trap.channel': 'automod trap',
  'words.allowed': ['automod words allow', 'automod words remove'],
  'words.mirror': 'automod words mirror',
  'links.allowed': ['automod links allow', 'automod links remove'],
  'links.denied': ['automod links deny', 'automod links remove'],
};
