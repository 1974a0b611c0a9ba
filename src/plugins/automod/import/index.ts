import { plural, z, type ImportData, type ImportPlan, type Transaction } from 'porterbot';
import { MOST_WORDS } from '../limits';
import { settings } from '../settings';
import { Words } from '../tables';
import { mirrorJob } from '../words/mirror';
import { wordsChanged } from '../words/store';
import { toPattern, wordItem } from './pattern';
import { readZeppelinWords } from './zeppelin';

const KIND = 'Banned words';

function readRedWords(data: ImportData, plan: ImportPlan): string[] {
  for (const channelId of data.keys('Filter', 'TEXTCHANNEL')) {
    const words = plan.parseEach('a filter word', z.string(), data.take('Filter', 'TEXTCHANNEL', channelId, 'filter'));
    if (words.length === 0) continue;
    // Red does not say which server a channel is in.
    if (plan.guild && !plan.guild.channels.cache.has(channelId))
      plan.leaveOut(`${plural(words.length, 'filter word')} of <#${channelId}>`, 'That channel is not in this server.');
    else {
      const reason = "It is banned in that channel alone, and Porter's list holds in the whole server.";
      for (const word of words) plan.leaveOut(`${wordItem(word)} in <#${channelId}>`, reason);
    }
  }
  const words = plan.parseEach('a filter word', z.string(), data.take('Filter', 'GUILD', 'filter'));
  return words.flatMap((word) => toPattern(word, plan) ?? []);
}

async function storeWords(tx: Transaction, patterns: ReadonlySet<string>, plan: ImportPlan): Promise<void> {
  const { guildId } = plan;
  const { allowed, mirror } = settings.get(guildId).words;
  const stored = new Set((await tx.table(Words).findBy({ guildId })).map(({ pattern }) => pattern));
  const rows: { guildId: string; pattern: string }[] = [];
  for (const pattern of patterns) {
    if (stored.has(pattern) || plan.wasImported(pattern)) plan.keep(KIND, `"${pattern}"`);
    else if (allowed.includes(pattern)) plan.leaveOut(wordItem(pattern), 'An admin has allowed it in Porter.');
    else if (stored.size + rows.length >= MOST_WORDS)
      plan.leaveOut(wordItem(pattern), `The list is full at ${plural(MOST_WORDS, 'entry', 'entries')}.`);
    else {
      rows.push({ guildId, pattern });
      plan.add(KIND, `"${pattern}"`, pattern);
    }
  }
  if (rows.length === 0) return;
  await tx.insertAll(Words, rows);
  wordsChanged.send(tx, guildId);
  if (mirror) await mirrorJob.enqueue(tx, null, { guildId });
}

/** Takes the words of Red's Filter and of Zeppelin's automod. */
export function importAutomod(data: ImportData, plan: ImportPlan): void {
  let patterns: string[] = [];
  if (data.bot === 'red') patterns = readRedWords(data, plan);
  if (data.bot === 'zeppelin') patterns = readZeppelinWords(data, plan);
  if (patterns.length === 0) return;
  plan.write((tx) => storeWords(tx, new Set(patterns), plan));
  const { mode, words } = settings.get(plan.guildId);
  // Switching automod on would also start its other rules, which the admin has not seen.
  if (mode !== 'on') plan.note('Banned words are deleted once you run `automod on`, which starts its other rules too.');
  if (!words.enabled) plan.note('The rule for words is off. `automod rule words on` starts it.');
}
