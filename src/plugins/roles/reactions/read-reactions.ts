import type { Guild } from 'discord.js';
import { database, notifyAdmins, plural } from 'porterbot';
import { UNAVAILABLE_REASONS, fetchMessage } from '../fetch-message';
import { linkTo } from '../link';
import type { Binding } from './binding';
import { ReactionGrants } from './grants-table';
import { reactorsOf } from './reactors';
import { bindingsOn, unbind } from './settings';

/** A binding, who reacts to it now, and when each recorded reaction got its role. */
export interface BindingState {
  binding: Binding;
  reactors: Set<string>;
  honouredAt: Map<string, number>;
}

export async function dropMessage(guildId: string, messageId: string): Promise<void> {
  await database.write(guildId, async (tx) => {
    const removed = await unbind(tx, guildId, messageId);
    if (!removed[0]) return;
    const pairs = removed.map(({ emoji, roleId }) => `${emoji} <@&${roleId}>`).join(', ');
    const text =
      `A message in <#${removed[0].channelId}> was deleted, and its ${plural(removed.length, 'reaction role')} with it: ` +
      `${pairs}. Members keep their roles. \`reactionrole add\` sets up another message.`;
    await notifyAdmins(guildId, `message:${messageId}`, text, tx);
  });
}

async function readBinding(guild: Guild, binding: Binding, reactors: Set<string>): Promise<BindingState> {
  const rows = await database
    .read(ReactionGrants)
    .createQueryBuilder('note')
    .select(['note.userId AS userId', 'note.at AS at'])
    .where({ guildId: guild.id, messageId: binding.messageId, emojiKey: binding.key })
    .getRawMany<{ userId: string; at: number }>();
  return { binding, reactors, honouredAt: new Map(rows.map(({ userId, at }) => [userId, at])) };
}

/** Reads a message's reactions. Admins are told of what is gone, and only a deleted message loses its bindings. */
export async function readReactions(guild: Guild, messageId: string): Promise<BindingState[]> {
  const bindings = bindingsOn(guild.id, messageId);
  const [place] = bindings;
  if (!place) return [];
  const message = await fetchMessage(guild, place);
  const name = linkTo(guild.id, place);
  const removal = `\`reactionrole remove ${messageId}\``;
  if (message === 'deleted') await dropMessage(guild.id, messageId);
  else if (typeof message === 'string') {
    const text = `The message with reaction roles at ${name} ${UNAVAILABLE_REASONS[message]} If it is not needed, use ${removal}.`;
    await notifyAdmins(guild.id, `channel:${place.channelId}`, text);
  }
  if (typeof message === 'string') return [];

  const states: BindingState[] = [];
  for (const binding of bindings) {
    if (guild.roles.cache.has(binding.roleId)) {
      states.push(await readBinding(guild, binding, await reactorsOf(message, binding.key)));
    } else {
      const text = `The role that ${binding.emoji} gives at ${name} no longer exists. Bind another with \`reactionrole add\`, or use \`reactionrole remove\`.`;
      await notifyAdmins(guild.id, `role:${binding.roleId}`, text);
    }
  }
  return states;
}
