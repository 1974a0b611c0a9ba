import { refusalFor } from '../access/checks';
import { describeAudience, type Attempt, type Target } from '../access/target';
import { code } from '../text/escape';
import { listOf } from '../text/phrases';
import { findEntry } from './catalog';
import type { Context } from './context';
import { leavesOf, type Entry } from './entries';
import { typedName } from './options/option';

export const attemptIn = ({ user, guildId, member, channel }: Context, target: Target): Attempt => ({
  target,
  userId: user.id,
  guildId,
  member,
  channel: channel && !channel.isDMBased() ? channel : null,
});

/** What the asker may run here, at or below the entry. */
export const usableLeaves = (entry: Entry, context: Context): Entry[] =>
  leavesOf(entry).filter((leaf) => !refusalFor(attemptIn(context, leaf)));

export const summaryOf = ({ usage, description }: Entry, prefix: string): string =>
  `${code(prefix + usage)}${description && ` · ${description}`}`;

/** All that there is to say of one command. */
export function manualOf(entry: Entry, prefix: string): string {
  const { options = {}, examples = [] } = entry.runnable ?? {};
  const offered = Object.entries(options).filter(([, { slashOnly }]) => prefix === '/' || !slashOnly);
  const optionLines = offered.map(([key, option]) => {
    const usual = ['string', 'number'].includes(typeof option.default) && option.takes !== 'words';
    return `- ${code(typedName(key))}: ${option.description}${usual ? ` (default: ${String(option.default)})` : ''}`;
  });
  // Aliases exist only in the prefix form.
  const names = [...entry.aliases, ...entry.fallbackAliases.filter((alias) => findEntry(alias) === entry)];
  const aliases = prefix === '/' ? [] : names.map((alias) => code(prefix + alias));
  const lines = [
    summaryOf(entry, prefix),
    entry.details,
    ...optionLines,
    ...examples.map((example) => `Example: ${code(`${prefix}${entry.path} ${example}`.trim())}`),
    aliases.length > 0 && `Also: ${listOf(aliases, 'or')}`,
    `By default for ${describeAudience(entry.audience)}.`,
  ];
  return lines.filter(Boolean).join('\n');
}
