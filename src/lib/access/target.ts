import type { GuildBasedChannel, GuildMember, PermissionsString } from 'discord.js';
import { permissionNames } from '../discord/permissions';
import { CORE } from './plugins';
import { listOf } from '../text/phrases';

export type Group = 'everyone' | 'controllers' | 'anyControllers' | 'admins' | 'owners' | PermissionsString;

/**
 * Who may use a command unless a rule says otherwise. A Discord permission means the members who have it. With a list,
 * matching any one entry is enough. `controllers` are those of the command's plugin, and `anyControllers` those of any.
 */
export type Audience = Group | readonly Exclude<Group, 'everyone' | 'owners'>[];

/** What the access rules need to know of a command. */
export interface Target {
  plugin: string;
  /** The full command name, such as `sass add`. */
  path: string;
  audience: Audience;
  needs: readonly PermissionsString[];
  botNeeds: readonly PermissionsString[];
  dm: boolean;
  /** Set for a component that belongs to no command, which no rule covers. */
  unruled?: boolean;
}

/** A user's attempt to run a command. Outside a server, `member` and `channel` are null. */
export interface Attempt {
  target: Target;
  userId: string;
  guildId: string | null;
  member: GuildMember | null;
  channel: GuildBasedChannel | null;
}

/** Whether access rules never apply to the command: true for `config`, `access` and the owners' commands. */
export const isExemptFromRules = ({ plugin, path, audience }: Target): boolean =>
  audience === 'owners' || (plugin === CORE && /^(?:config|access)(?: |$)/.test(path));

const AUDIENCES: Partial<Record<Group, string>> = {
  everyone: 'everyone',
  controllers: 'controllers (admins, and holders of a control role)',
  anyControllers: 'admins, and controllers of any plugin',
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

let listTargets: ((guildId: string) => readonly Target[]) | undefined;

/** Sets the function that lists the commands for the access rules. */
export const setTargetSource = (source: (guildId: string) => readonly Target[]): void => void (listTargets = source);

/** Every command that can be run in the server. */
export function allTargets(guildId: string): readonly Target[] {
  if (!listTargets) throw new Error('The commands are not loaded.');
  return listTargets(guildId);
}
