import type { GuildMember } from 'discord.js';
import { assertMayRead, canRead, isObfuscated, missingPermissions, UserError, type SettingsChange } from 'porterbot';
import type { ModerationSettings } from '../settings';

/** The log copies messages, so only someone who can read a channel's may send them there. */
export async function assertMayWatch({ by, before, after }: SettingsChange<ModerationSettings>): Promise<void> {
  const opened = [
    ...after.watched.filter((id) => !before.watched.includes(id)),
    ...before.unlogged.filter((id) => !after.unlogged.includes(id)),
  ];
  for (const id of new Set(opened)) {
    const channel = by.member.guild.channels.cache.get(id);
    await assertMayRead(by, channel ?? id);
    for (const child of channel && 'children' in channel ? channel.children.cache.values() : []) {
      if (after.unlogged.includes(child.id) || (await canRead(by.member, child))) continue;
      throw new UserError(`You can't read every channel in <#${id}>. Ask someone who can.`);
    }
  }
}

/** Keeps what Discord hides from the member out of a log that they set. Returns how many channels that leaves out. */
export function limitLogTo(member: GuildMember, draft: ModerationSettings): number {
  const hidden = member.guild.channels.cache.filter(
    (one) =>
      !one.isThread() &&
      (one.isTextBased() || one.isThreadOnly()) &&
      !isObfuscated(one) &&
      missingPermissions(member, ['ViewChannel', 'ReadMessageHistory'], one).length > 0,
  );
  draft.unlogged = [...new Set([...draft.unlogged, ...hidden.keys()])];
  draft.logSetBy = member.permissions.has('Administrator') ? null : member.id;
  draft.watched = [];
  return hidden.size;
}
