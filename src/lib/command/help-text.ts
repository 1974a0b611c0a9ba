import { refusalFor } from '../access/checks';
import { describeAudience, type Attempt, type Target } from '../access/target';
import { prefixesOf } from '../settings/server';
import { code, quote } from '../text/escape';
import { listOf } from '../text/phrases';
import { findEntry } from './catalog';
import type { Context } from './context';
import { leavesOf, type Entry } from './entries';
import { typedName } from './options/option';
import { reportRefusal, tell } from './outcome';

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

export interface Prefixes {
  /** The prefix that the user called the command with. */
  asked: string;
  /** The prefix to show for a command that has no slash form. */
  typed: string;
}

export function prefixesIn({ prefix, guildId }: Context): Prefixes {
  const typed = prefixesOf(guildId)[0] ?? '/';
  return { asked: prefix || typed, typed };
}

const menuPaths = ({ menus }: Entry): string =>
  listOf(
    menus.map((menu) => `Apps → **${quote(menu)}**`),
    'or',
  );

/**
 * The prefix to show for an entry: the user's own if the entry has that form, and undefined if it is only a context
 * menu.
 */
function prefixFor({ forms }: Entry, { asked, typed }: Prefixes): string | undefined {
  if (asked === '/' ? forms.slash : forms.prefix) return asked;
  return forms.slash ? '/' : forms.prefix ? typed : undefined;
}

export function summaryOf(entry: Entry, prefixes: Prefixes): string {
  const prefix = prefixFor(entry, prefixes);
  const call = prefix === undefined && entry.menus.length > 0 ? menuPaths(entry) : code((prefix ?? '') + entry.usage);
  return `${call}${entry.description && ` · ${entry.description}`}`;
}

/** The full help text of one command. */
export function manualOf(entry: Entry, prefixes: Prefixes): string {
  const prefix = prefixFor(entry, prefixes);
  const { options = {}, examples = [] } = entry.runnable ?? {};
  const offered = Object.entries(options).filter(([, { slashOnly }]) => prefix === '/' || !slashOnly);
  const optionLines = offered.map(([key, option]) => {
    const usual = ['string', 'number'].includes(typeof option.default) && option.takes !== 'words';
    return `- ${code(typedName(key))}: ${option.description}${usual ? ` (default: ${String(option.default)})` : ''}`;
  });
  // Aliases exist only in the prefix form.
  const names = [...entry.aliases, ...entry.fallbackAliases.filter((alias) => findEntry(alias) === entry)];
  const aliases = prefix === '/' || prefix === undefined ? [] : names.map((alias) => code(prefix + alias));
  const lines = [
    summaryOf(entry, prefixes),
    entry.details,
    ...optionLines,
    ...examples.map((example) => `Example: ${code(`${prefix}${entry.path} ${example}`.trim())}`),
    aliases.length > 0 && `Also: ${listOf(aliases, 'or')}`,
    prefix !== undefined && entry.menus.length > 0 && `In the context menu: ${menuPaths(entry)}`,
    `By default for ${describeAudience(entry.audience)}.`,
  ];
  return lines.filter(Boolean).join('\n');
}

/** Answers someone who named a group without one of its subcommands. */
export function listSubcommands(group: Entry, context: Context): Promise<void> {
  const usable = usableLeaves(group, context);
  const refusal = usable.length === 0 && refusalFor(attemptIn(context, leavesOf(group)[0] ?? group));
  if (refusal) return reportRefusal(context, refusal);
  return tell(
    context,
    [
      `Usage of ${code(group.path)}:`,
      ...usable.map((leaf) => summaryOf(leaf, { ...prefixesIn(context), asked: context.prefix })),
    ].join('\n'),
  );
}
