import { readsAsCommand, strayPlaceholders } from 'porterbot';
import type { Entry } from '../entry';
import { modeOf } from '../modes';
import { isArgument, PLACEHOLDERS, placeholdersIn } from './template';

const STARTS_WITH_PREFIX = 'It starts with a prefix, so a message that opens with it is taken for a command.';
const EXPIRING_LINK = /https:\/\/(?:cdn\.discordapp\.com|media\.discordapp\.net)\/attachments\//;

function prefixWarning(entry: Entry, guildId: string): string | undefined {
  const mode = modeOf(entry);
  if (mode === 'command' || mode === 'regex' || !readsAsCommand(entry.keyword, guildId)) return undefined;
  const effect = ['whole', 'start'].includes(mode)
    ? 'It never fires: use `cc add`.'
    : 'It fires only later in a message.';
  return `${STARTS_WITH_PREFIX} ${effect}`;
}

function placeholderWarning(entry: Entry): string | undefined {
  const takesArguments = ['start', 'regex', 'command'].includes(modeOf(entry));
  const filled = placeholdersIn(entry.text).filter((name) => takesArguments || !isArgument(name));
  const known = [
    ...PLACEHOLDERS,
    ...(takesArguments ? ['{args}', '{1}', '{1+}'] : []),
    ...filled.map((name) => `{${name}}`),
  ];
  return strayPlaceholders(entry.text, [...new Set(known)]);
}

/** What may not work as its author expects of an entry that has just been stored. Each warning starts a line. */
export function warningsFor(entry: Entry, guildId: string): string {
  return [
    prefixWarning(entry, guildId),
    entry.kind === 'reply' && placeholderWarning(entry),
    EXPIRING_LINK.test(entry.text) && "Discord's links to attachments expire. Attach the image instead, and I keep it.",
  ]
    .map((warning) => (warning ? `\n⚠️ ${warning}` : ''))
    .join('');
}
