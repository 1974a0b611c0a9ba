import { ChannelType, OverwriteType, type GuildMember, type OverwriteData, type PermissionsString } from 'discord.js';
import { permissionRemedy } from '../discord/permission-remedy';
import { missingPermissions, permissionNames } from '../discord/permissions';
import { UserError } from '../errors';
import type { SetupPicker } from '../plugins/setup-step';

/** The id of the only role, or the only text channel that the member can see, that has the picker's name. */
export function existingFor(member: GuildMember, { kind, name }: SetupPicker): string | undefined {
  const { roles, channels } = member.guild;
  const all =
    kind === 'role'
      ? [...roles.cache.values()].filter(({ managed }) => !managed)
      : [...channels.cache.values()].filter(
          (one) => one.type === ChannelType.GuildText && member.permissionsIn(one).has('ViewChannel'),
        );
  const [first, second] = all.filter((one) => one.name.toLowerCase() === name.toLowerCase());
  return second ? undefined : first?.id;
}

/** Why the role or the channel cannot be made for the member. They must be able to make it by hand. */
export function obstacleToMaking(member: GuildMember, { kind, access }: SetupPicker): string | undefined {
  const needed: PermissionsString[] = kind === 'role' ? ['ManageRoles'] : ['ManageChannels'];
  if (access) needed.push('ManageRoles');
  const missing = missingPermissions(member, needed);
  if (missing.length > 0) return `You need ${permissionNames(missing)} to have me make a ${kind}, so pick one.`;
  return permissionRemedy(member.guild, needed, `make a ${kind}`);
}

function overwritesFor({ id, guild, client }: GuildMember, { access }: SetupPicker): OverwriteData[] {
  if (!access) return [];
  const allow: PermissionsString[] = ['ViewChannel', 'SendMessages'];
  return [
    { id: guild.id, type: OverwriteType.Role, deny: [access === 'private' ? 'ViewChannel' : 'SendMessages'] },
    { id: client.user.id, type: OverwriteType.Member, allow },
    { id, type: OverwriteType.Member, allow },
  ];
}

/** The id of the picker's role or channel, which is made unless it exists. */
export async function make(member: GuildMember, picker: SetupPicker): Promise<string> {
  const { guild } = member;
  const { kind, name } = picker;
  const existing = existingFor(member, picker);
  if (existing) return existing;
  const obstacle = obstacleToMaking(member, picker);
  if (obstacle) throw new UserError(obstacle);
  const reason = `Set-up by ${member.user.username}`;
  if (kind === 'role') return (await guild.roles.create({ name, permissions: [], reason })).id;
  const permissionOverwrites = overwritesFor(member, picker);
  return (await guild.channels.create({ name, type: ChannelType.GuildText, permissionOverwrites, reason })).id;
}
