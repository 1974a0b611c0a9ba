import type { GuildMember, PermissionsString } from 'discord.js';
import {
  isAdmin,
  missingPermissions,
  permissionNames,
  UserError,
  type SettingsChange,
  type SettingsOptions,
} from 'porterbot';
import { PERMISSION_FOR, type Action } from './actions';
import { RULES, type RuleName } from './post';
import type { AutomodSettings, Config } from './schema';

/** The rules that can fire. */
export const rulesInForce = (config: Config): Config[RuleName][] =>
  RULES.filter((name) => config[name].enabled && (name !== 'trap' || config.trap.channel)).map((name) => config[name]);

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
  (name: RuleName) =>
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
  trap: ruleGuard('trap'),
  links: ruleGuard('links'),
  floods: ruleGuard('floods'),
  words(change) {
    ruleGuard('words')(change);
    if (change.after.words.mirror !== change.before.words.mirror) adminsOnly(change);
  },
};
