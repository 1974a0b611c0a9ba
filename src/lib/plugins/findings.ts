import type { Guild, GuildMember, PermissionsString } from 'discord.js';
import { protectionProblem } from '../access/give-role';
import type { RoleSource } from '../access/protected-roles';
import { visibleTo } from '../discord/channels';
import { channelName, isObfuscated } from '../discord/obfuscation';
import { permissionRemedy } from '../discord/permission-remedy';
import { botLacks, permissionNames } from '../discord/permissions';
import { roleDanger, roleObstacle } from '../discord/ranks';
import { quote } from '../text/escape';

/** One line of `doctor`. A warning or a problem says how to fix it, and only a problem makes it exit with 1. */
export interface Finding {
  level: 'fine' | 'warning' | 'problem';
  text: string;
  /** Set if the text is about this channel. `doctor` in chat then hides it from those who cannot see the channel. */
  channelId?: string;
}

const fine = (text: string): Finding => ({ level: 'fine', text });
const warning = (text: string): Finding => ({ level: 'warning', text });
const problem = (text: string): Finding => ({ level: 'problem', text });

/**
 * Makes findings.
 *
 * @example
 * checkServer: (guild) => [findings.role(guild, settings.get(guild.id).roleId, 'The verified role')]
 */
export const findings = {
  fine,
  warning,
  problem,

  /** Whether the bot can hand out a role. `label` starts the sentence. With a `source`, protections count too. */
  role(guild: Guild, roleId: string, label: string, source?: RoleSource): Finding {
    const role = guild.roles.cache.get(roleId);
    if (!role) return problem(`${label} (id ${roleId}) no longer exists. Set another, or remove it.`);
    const obstacle = roleDanger(role) ?? (source && protectionProblem(role, source)) ?? roleObstacle(role);
    return obstacle ? problem(`${label}: ${obstacle}`) : fine(`${label}, **${quote(role.name)}**, is within my reach.`);
  },

  /** Whether the bot has permissions that only one feature needs. `purpose` finishes "so I can't …". */
  permissions(guild: Guild, wanted: readonly PermissionsString[], purpose: string): Finding {
    const remedy = permissionRemedy(guild, wanted, purpose);
    return remedy ? warning(remedy) : fine(`I have ${permissionNames(wanted)}, to ${purpose}.`);
  },

  /** Whether the bot can post in a channel, with any `further` permissions. */
  channel(guild: Guild, channelId: string, label: string, further: readonly PermissionsString[] = []): Finding {
    const channel = guild.channels.cache.get(channelId);
    if (!channel) return problem(`${label} (id ${channelId}) no longer exists, or is an archived thread. Set another.`);
    const lacking = botLacks(channel, ['ViewChannel', 'SendMessages', ...further]);
    const name = `${label}, ${channelName(channel)},`;
    const finding =
      lacking.length > 0
        ? problem(`${name} is closed to me. Give me ${permissionNames(lacking)} there.`)
        : fine(`${name} is open to me.`);
    // For a channel that is hidden from the bot, the text contains only the id, so anyone may see it.
    return isObfuscated(channel) ? finding : { ...finding, channelId };
  },
};

/**
 * The findings that the member may read. For a channel that they cannot see, they learn only that something is wrong.
 */
export async function findingsFor(member: GuildMember, found: readonly Finding[]): Promise<Finding[]> {
  const visible = await visibleTo(member, found, ({ channelId }) => channelId);
  const text = "Something is amiss in a channel that you can't see. Someone who can see it should run `doctor`.";
  return found.flatMap((finding) => {
    if (visible.includes(finding)) return finding;
    return finding.level === 'fine' ? [] : { level: finding.level, text };
  });
}
