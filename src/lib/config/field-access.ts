import type { GuildBasedChannel, GuildMember } from 'discord.js';
import { checkChannel, checkMember, checkPlugin, checkServer } from '../access/checks';
import { CORE } from '../access/plugins';
import type { Target } from '../access/target';
import { findEntry } from '../command/catalog';
import { leavesOf } from '../command/entries';
import { refusalByPreconditions } from '../command/without-call';
import { canRead, canSee } from '../discord/channels';
import { isAdmin } from '../discord/permissions';
import { holdsVariable, restrictingChannels } from '../settings/differences';
import { code } from '../text/escape';
import { valueOf, type Field } from './fields';

/** The commands whose access decision guards this value of the field, or without one its present value. */
function targetsOf(field: Field, guildId: string, value: unknown): Target[] {
  const { name, plugin, settings, path } = field;
  const judged = (): unknown => (value === undefined ? valueOf(field, guildId) : value);
  const declared = path.map((_, cut) => settings.commands?.[path.slice(0, path.length - cut).join('.')]).find(Boolean);
  const named = [typeof declared === 'function' ? declared(judged() as never) : (declared ?? [])].flat();
  const usual: Target = { plugin, path: name, audience: 'controllers', needs: [], botNeeds: [], dm: false };
  const adminsOnly: Target = { ...usual, audience: 'admins', unruled: true };
  if (named.length === 0) return [plugin === CORE ? adminsOnly : usual];
  return named.flatMap((words): Target[] => {
    const entry = findEntry(words);
    // Another plugin may have taken the command's name, and its audience says nothing of this field.
    return entry?.plugin === plugin ? leavesOf(entry) : [adminsOnly];
  });
}

export interface FieldRequest {
  /** The new value, since some values have a command of their own. The default is the present one. */
  value?: unknown;
  /** Where the member asks. Rules on channels count only if it is given. */
  channel?: GuildBasedChannel | null;
  /** Lets an admin change the fields of a plugin that is off, as an import or an undo has to. */
  evenIfOff?: boolean;
}

/** Why the member may not change the field, by the decision of its command. The field's own guards come after this. */
export function refusalToChange(member: GuildMember, field: Field, request: FieldRequest = {}): string | undefined {
  const { value, channel = null, evenIfOff } = request;
  const checks = [
    checkServer,
    ...(evenIfOff && isAdmin(member) ? [] : [checkPlugin]),
    checkMember,
    ...(channel ? [checkChannel] : []),
  ];
  for (const target of targetsOf(field, member.guild.id, value)) {
    const attempt = { target, member, channel, userId: member.id, guildId: member.guild.id };
    const refusal = checks.map((check) => check(attempt)).find((verdict) => verdict?.allow === false);
    if (refusal) return `You can't change ${code(field.name)}: ${refusal.because}.`;
  }
  return undefined;
}

/** Like {@link refusalToChange}, and then by the preconditions that the field's commands list, which may have to wait. */
export async function fullRefusalToChange(
  member: GuildMember,
  field: Field,
  request: FieldRequest,
): Promise<string | undefined> {
  const refusal = refusalToChange(member, field, request);
  if (refusal) return refusal;
  for (const target of targetsOf(field, member.guild.id, request.value)) {
    const cause = await refusalByPreconditions(member, target, request.channel);
    if (cause) return `You can't change ${code(field.name)}. ${cause}`;
  }
  return undefined;
}

/** Whether the member is told of the field and its history: an admin, or whoever may set or reset it. */
export const mayList = (member: GuildMember, field: Field): boolean =>
  isAdmin(member) || [undefined, field.shape.default].some((value) => !refusalToChange(member, field, { value }));

export async function canReadAll(member: GuildMember, channelIds: readonly string[], can = canRead): Promise<boolean> {
  for (const id of new Set(channelIds)) if (!(await can(member, id))) return false;
  return true;
}

const channelsOf = ({ guild }: GuildMember, { settings, path }: Field): string[] =>
  restrictingChannels(settings, settings.get(guild.id), path[0]!);

/** Why the member is not shown the field's value, if they are not: a secret, or a channel that is closed to them. */
export async function whyHidden(member: GuildMember, field: Field): Promise<'secret' | 'channel' | undefined> {
  if (field.shape.secret || holdsVariable(valueOf(field, member.guild.id))) return 'secret';
  return (await canReadAll(member, channelsOf(member, field))) ? undefined : 'channel';
}

/** Whether the member can see every channel that the field's value belongs to, which they need to replace it. */
export const canSeeChannelsOf = (member: GuildMember, field: Field): Promise<boolean> =>
  canReadAll(member, channelsOf(member, field), canSee);
