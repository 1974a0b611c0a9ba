import type { GuildBasedChannel, GuildMember, PermissionsString } from 'discord.js';
import { permissionNames } from '../discord/permissions';
import { CORE } from './plugins';
import { listOf } from '../text/phrases';

export type Group = 'everyone' | 'controllers' | 'admins' | 'owners' | PermissionsString;

/**
 * Who may use a command until a rule says otherwise. A Discord permission stands for those who hold it, and of a list,
 * any one will do.
 */
export type Audience = Group | readonly Exclude<Group, 'everyone' | 'owners'>[];

/** What the access rules need to know of a command. */
export interface Target {
  plugin: string;
  /** Its words, such as `sass add`. */
  path: string;
  audience: Audience;
  needs: readonly PermissionsString[];
  botNeeds: readonly PermissionsString[];
  dm: boolean;
  /** Set for a component that belongs to no command, which no rule covers. */
  unruled?: boolean;
}

/** Someone's try at a command. Outside a server there is neither member nor channel. */
export interface Attempt {
  target: Target;
  userId: string;
  guildId: string | null;
  member: GuildMember | null;
  channel: GuildBasedChannel | null;
}

/** `config`, `access` and the owners' commands: no rule opens or closes them. */
export const isRuleProof = ({ plugin, path, audience }: Target): boolean =>
  audience === 'owners' || (plugin === CORE && /^(?:config|access)(?: |$)/.test(path));

const AUDIENCES: Partial<Record<Group, string>> = {
  everyone: 'everyone',
  controllers: 'controllers (admins, and holders of a control role)',
  admins: 'admins (members with **Manage Server**)',
  owners: "the bot's owners",
};

export const describeAudience = (audience: Audience): string =>
  listOf(
    [audience]
      .flat()
      .map((group) => AUDIENCES[group] ?? `members with ${permissionNames([group as PermissionsString])}`),
    'or',
  );

let listTargets: (() => readonly Target[]) | undefined;

/** Tells the access rules where to learn which commands there are. */
export const setTargetSource = (source: () => readonly Target[]): void => void (listTargets = source);

/** Every command that can be run. */
export function allTargets(): readonly Target[] {
  if (!listTargets) throw new Error('The commands are not loaded.');
  return listTargets();
}
