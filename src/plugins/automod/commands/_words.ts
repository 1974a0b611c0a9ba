import {
  boolean,
  changeSettings,
  clip,
  code,
  custom,
  defineCommand,
  file,
  listOf,
  permissionRemedy,
  plural,
  splitWords,
  text,
  UserError,
  type Option,
  type ServerContext,
  type UploadedFile,
} from 'porterbot';
import { LARGEST_WORD_FILE } from '../limits';
import { settings } from '../settings';
import { addWords, allowWords, removeWords } from '../words/edits';
import { readWordFile } from '../words/file';
import { isMirrored, MIRROR_PURPOSE, mirrorGaps, syncMirror } from '../words/mirror';
import { normalForm, parsePattern } from '../words/pattern';
import { loadWords } from '../words/store';
import { obstacles } from './_modes';

const MOST_NAMED = 10;
const MOST_SHOWN = 100;

/** Words stand apart by spaces or commas. Quotes keep a phrase together. */
const parsePatterns = (typed: string): string[] =>
  splitWords(typed).flatMap(({ text, quoted }) =>
    (quoted ? [text] : text.split(',').filter(Boolean)).map(parsePattern),
  );

const wordsOption = (description: string): Option<string[] | undefined> => ({
  // A comma after a closing quote would keep it from closing.
  ...custom({
    description,
    optional: true,
    parse: (typed) => parsePatterns(typed.replace(/(?<=["”]),(?=\s|$)/g, ' ')),
  }),
  // The rest of the message with its quotes, which show where a phrase ends.
  takes: 'each',
});

const options = {
  file: file({ description: 'A file with a word or phrase on each line', optional: true, maxBytes: LARGEST_WORD_FILE }),
  words: wordsOption('Words, with quotes around a phrase. * stands for any letters'),
};

async function patternsFrom({
  words = [],
  file,
}: {
  words?: string[];
  file?: UploadedFile;
}): Promise<{ patterns: string[]; notes: string[] }> {
  if (!file && words.length === 0) throw new UserError('Name a word, or attach a file. Put quotes around a phrase.');
  const { patterns = [], notes = [] } = file ? await readWordFile(file.bytes) : {};
  return { patterns: [...new Set([...words, ...patterns])], notes };
}

const entries = (count: number): string => plural(count, 'entry', 'entries');

/** In spoilers, since the answer may stand in a channel where these words are banned. */
const hidden = (words: readonly string[], most = MOST_NAMED): string =>
  listOf(
    words.map((word) => `||${code(clip(word, 60))}||`),
    'and',
    most,
  );

const named = (words: readonly string[]): string =>
  words.length > MOST_NAMED || words.length === 0
    ? entries(words.length)
    : `${entries(words.length)}: ${hidden(words)}`;

function idleNotes(context: ServerContext): string[] {
  const { mode, words } = settings.get(context.guildId);
  if (!words.enabled) return [`The rule is off. ${code(`${context.prefix}automod rule words on`)} starts it.`];
  return mode === 'off' ? obstacles(context) : [];
}

const add = defineCommand({
  description: 'Ban words and phrases',
  details: 'Only whole words match. `*` stands for any letters, as in `scam*`. A file may hold up to 100,000.',
  options: { words: options.words, file: options.file },
  examples: ['scam* "free nitro"'],
  async run(values, context) {
    const { patterns, notes } = await patternsFrom(values);
    const { added, size } = await addWords(context, patterns);
    const known = patterns.length - added.length;
    const done = [
      `Added ${named(added)}.`,
      ...(known > 0 ? [`${plural(known, 'was', 'were')} there already.`] : []),
      ...notes,
    ];
    await context.reply([[...done, `The list has ${entries(size)}.`].join(' '), ...idleNotes(context)].join('\n'));
  },
});

const remove = defineCommand({
  description: 'Take words off the list, or off its exceptions',
  options: { words: options.words, file: options.file },
  examples: ['"free nitro"'],
  async run(values, context) {
    const { patterns, notes } = await patternsFrom(values);
    const { removed, disallowed, size } = await removeWords(context, patterns);
    const found = new Set([...removed, ...disallowed]);
    const unknown = patterns.filter((pattern) => !found.has(pattern));
    const lines = [
      removed.length > 0 && `Removed ${named(removed)}.`,
      disallowed.length > 0 && `No longer allowed: ${hidden(disallowed)}.`,
      unknown.length > 0 && `Not on the list: ${hidden(unknown)}.`,
      ...notes,
      `The list has ${entries(size)}.`,
    ];
    await context.reply(lines.filter(Boolean).join(' '));
  },
});

const allow = defineCommand({
  description: 'Let through words that an entry fits by mistake',
  options: { words: wordsOption('Words, with quotes around a phrase') },
  examples: ['scampi'],
  async run({ words = [] }, context) {
    if (words.length === 0) throw new UserError('Name a word to allow.');
    if (words.some((word) => word.includes('*'))) throw new UserError('Name each allowed word in full, without `*`.');
    const { removed } = await allowWords(context, words);
    await context.reply(
      `Allowed ${hidden(words)}.${removed.length > 0 ? ` I took ${hidden(removed)} off the list.` : ''}`,
    );
  },
});

const list = defineCommand({
  description: 'Show the banned words',
  options: { filter: text({ description: 'Text to look for', optional: true, max: 100 }) },
  async run({ filter = '' }, context) {
    const { allowed } = settings.get(context.guildId).words;
    const wanted = normalForm(filter);
    const found = (await loadWords(context.guildId)).patterns.filter((pattern) => pattern.includes(wanted));
    const exceptions =
      allowed.length > 0 ? `\nAllowed: ${hidden(allowed, found.length > MOST_SHOWN ? 20 : Infinity)}` : '';
    if (found.length === 0) {
      const none = filter
        ? 'No entry holds that.'
        : `The list is empty. ${code(`${context.prefix}automod words add`)} fills it.`;
      return context.reply(none + exceptions);
    }
    if (found.length <= MOST_SHOWN)
      return context.reply(`${entries(found.length)}: ${hidden(found.sort(), Infinity)}${exceptions}`);
    const data = ['word', ...found]
      .map((pattern) => (/[,;"|]|^[#/]/.test(pattern) ? `"${pattern.replaceAll('"', '""')}"` : pattern))
      .join('\n');
    return context.reply({
      content: `${entries(found.length)}.${exceptions}`,
      files: [{ name: 'SPOILER_words.txt', data }],
    });
  },
});

const mirror = defineCommand({
  description: "Copy the list into Discord's own AutoMod, which blocks a message before it is seen",
  audience: 'admins',
  options: { state: boolean({ description: 'On or off' }) },
  examples: ['on'],
  async run({ state }, context) {
    const { guild } = context;
    const remedy = permissionRemedy(guild, ['ManageGuild'], MIRROR_PURPOSE);
    if (remedy && state) throw new UserError(remedy);
    await changeSettings(context, settings, (draft) => (draft.words.mirror = state));
    if (remedy)
      return context.reply(
        "I no longer copy the list. Without **Manage Server** I can't remove my rules from Discord's AutoMod, if any are left.",
      );
    const plan = await syncMirror(guild);
    if (!state) return context.reply("I have taken my rules out of Discord's AutoMod.");
    if (!isMirrored(settings.get(guild.id)))
      return context.reply('I will copy the list once automod is on and the words rule deletes.');
    const copied = `Discord's AutoMod now holds ${entries(plan.rules.flat().length)}, and I keep it up to date.`;
    return context.reply([copied, ...mirrorGaps(plan)].join(' '));
  },
});

export const words = defineCommand({
  description: 'Banned words and phrases',
  private: true,
  subcommands: { add, remove, list, allow, mirror },
  default: 'list',
});
