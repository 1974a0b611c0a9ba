import { ChannelType, RESTJSONErrorCodes as Code, type AnyThreadChannel } from 'discord.js';
import {
  botLacks,
  conceal,
  defineListener,
  ensurePermissions,
  fetchMember,
  isDiscordError,
  type Evidence,
} from 'porterbot';
import { handleOffence, removes } from '../enforcement/incidents';
import { hitsIn } from '../enforcement/screen';
import { THREAD_PURPOSE } from '../health';
import { modeIn, settings } from '../settings';

/** Deletes a new thread, or gives a renamed one its earlier name, and says what it did. */
async function undo(thread: AnyThreadChannel, earlierName: string | undefined): Promise<string> {
  if (botLacks(thread, ['ManageThreads']).length > 0) {
    await ensurePermissions(thread.guild, ['ManageThreads'], THREAD_PURPOSE);
    return `⚠️ I left ${thread}, since I lack **Manage Threads** there.`;
  }
  try {
    await (earlierName === undefined ? thread.delete('Automod') : thread.setName(earlierName, 'Automod'));
  } catch (error) {
    // Its owner, or a moderator, was quicker.
    if (!isDiscordError(error, Code.UnknownChannel)) throw error;
  }
  return earlierName === undefined
    ? `Deleted the thread, in <#${thread.parentId}>.`
    : `Gave ${thread} its earlier name.`;
}

async function judgeName(thread: AnyThreadChannel, earlierName?: string): Promise<void> {
  const { guild, name, parent } = thread;
  const member = modeIn(guild.id) === 'off' ? undefined : await fetchMember(guild, thread.ownerId);
  if (!member || member.id === guild.client.user.id) return;
  const hits = await hitsIn(name, member, thread);
  if (hits.length === 0) return;
  const config = settings.get(guild.id);
  // If the earlier name is no better, restoring it would set this off again.
  const mayUndo = earlierName === undefined || (await hitsIn(earlierName, member, thread)).length === 0;
  const done = removes(hits, config) && mayUndo ? await undo(thread, earlierName) : `It is the name of ${thread}.`;
  // Discord does not say who renamed a thread, so its owner gets no case for that.
  const isLiable = earlierName === undefined;
  const note = isLiable ? done : `${done} They own the thread, but someone else may have renamed it.`;
  const channel = isLiable && thread.type !== ChannelType.PrivateThread && parent ? parent : thread;
  const evidence = (): Evidence => ({ channel, texts: { Thread: conceal(name, guild.id) }, authorId: member.id });
  handleOffence({ guild, user: member.user, isLiable, hits, evidence, note }, config);
}

export const created = defineListener('threadCreate', (thread, isNew) => (isNew ? judgeName(thread) : undefined));

export const renamed = defineListener('threadUpdate', (before, thread) =>
  before.name === thread.name ? undefined : judgeName(thread, before.name),
);
