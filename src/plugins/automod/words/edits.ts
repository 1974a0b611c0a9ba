import { changeSettings, type ServerContext } from 'porterbot';
import { assertMayEnforce } from '../guards';
import { settings } from '../settings';
import { mirrorJob } from './mirror';
import { writeWords, type WordChange } from './store';

function changeWords({ guildId }: ServerContext, change: Parameters<typeof writeWords>[1]): Promise<WordChange> {
  return writeWords(
    guildId,
    change,
    async (tx) => settings.get(guildId).words.mirror && mirrorJob.enqueue(tx, null, { guildId }),
  );
}

/** Takes words off the list of those that are allowed, and gives those that were on it. */
async function disallow(context: ServerContext, words: readonly string[]): Promise<string[]> {
  const wanted = new Set(words);
  const found = settings.get(context.guildId).words.allowed.filter((word) => wanted.has(word));
  if (found.length === 0) return found;
  await changeSettings(context, settings, (draft) => {
    draft.words.allowed = draft.words.allowed.filter((word) => !wanted.has(word));
  });
  return found;
}

export async function addWords(context: ServerContext, patterns: readonly string[]): Promise<WordChange> {
  assertMayEnforce(context.member, [settings.get(context.guildId).words]);
  const change = await changeWords(context, { add: patterns });
  await disallow(context, patterns);
  return change;
}

/** Takes entries off the list. A word that is not on it, but is allowed, is no longer allowed. */
export async function removeWords(
  context: ServerContext,
  patterns: readonly string[],
): Promise<WordChange & { disallowed: string[] }> {
  return { ...(await changeWords(context, { remove: patterns })), disallowed: await disallow(context, patterns) };
}

/** Lets words through. One that is an entry itself is taken off the list, and the others become exceptions to it. */
export async function allowWords(context: ServerContext, words: readonly string[]): Promise<WordChange> {
  const change = await changeWords(context, { remove: words });
  const exceptions = words.filter((word) => !change.removed.includes(word));
  await changeSettings(context, settings, (draft) => {
    draft.words.allowed = [...new Set([...draft.words.allowed, ...exceptions])];
  });
  return change;
}
