import { choice, code, defineCommand, plural, text, UserError } from 'porterbot';
import type { CommandDefinition, ServerContext } from 'porterbot';
import { responsesNamed, type Bank } from '../bank';
import { removeResponses, type Removal } from '../edits';
import { normalizeText } from '../entry';
import { nameOf, preview } from '../listing';
import { MATCH_MODES } from '../modes';
import { keywordNamed } from '../naming';
import { dropRule } from '../settings';
import { teach } from '../teach';
import { replyOf, replyOptions } from './_reply';
import { findKeyword, keywordOption, server, unknownKeyword, type Scope } from './_scope';

const modeSpec = {
  description: 'How it matches. A new keyword matches whole words',
  choices: MATCH_MODES,
  optional: true,
} as const;

export const addCommand = (scope: Scope): CommandDefinition =>
  defineCommand({
    description: 'Teach a keyword a reply',
    details: 'A keyword can have many replies, of which one is drawn. `{user}` in a reply mentions the author.',
    aliases: scope === server ? ['add'] : [],
    // With a flag for the mode, a word such as `--force` in a reply would be taken for a flag too.
    options: { keyword: keywordOption(scope), ...replyOptions, mode: choice({ ...modeSpec, slashOnly: true }) },
    examples: ['"web chall" "Have you checked robots.txt?"', 'hello Hi, {user}!'],
    async run({ keyword, mode, ...given }, context) {
      await context.reply(
        await teach(scope.bankId(context.guildId), context.guildId, { keyword, mode, ...replyOf(given) }),
      );
    },
  });

export const reactCommand = (scope: Scope): CommandDefinition =>
  defineCommand({
    description: 'Teach a keyword a reaction',
    options: {
      keyword: keywordOption(scope),
      emoji: text({ description: 'What I react with' }),
      mode: choice({ ...modeSpec, flag: true }),
    },
    examples: ['pizza 🍕'],
    async run({ keyword, emoji, mode }, context) {
      const lesson = { keyword, mode, kind: 'reaction', text: emoji } as const;
      await context.reply(await teach(scope.bankId(context.guildId), context.guildId, lesson));
    },
  });

/** The K or R of `deleteK` or `deleteR`, if the command was called so. */
const aliasLetter = ({ message }: ServerContext): string | undefined =>
  /^(?:<@\S+?>[\s,:]*|\S*?\s?)delete([kr])\s/i.exec(message?.content ?? '')?.[1]?.toUpperCase();

function choose(scope: Scope, bank: Bank, typed: string, name: string | undefined): Removal {
  const keyword = keywordNamed(bank, typed);
  if (!keyword) throw unknownKeyword(scope, typed);
  const responses = name === undefined ? keyword.responses : responsesNamed(keyword, normalizeText(name));
  if (responses.length > 0) return { keyword, responses };
  const list = code(`${scope.words} list ${keyword.keyword}`);
  throw new UserError(`${nameOf(keyword)} has no such reply. ${list} shows its replies, with a number to use instead.`);
}

export const removeCommand = (scope: Scope): CommandDefinition =>
  defineCommand({
    description: 'Remove a keyword, or one of its replies or reactions',
    aliases: scope === server ? ['deleteK', 'deleteR'] : [],
    options: {
      keyword: keywordOption(scope),
      reply: text({
        description: 'The reply, the emoji, or its number as in #2. Without it, the whole keyword goes',
        multiline: true,
        optional: true,
        async suggest(typed, asker) {
          const keyword = asker.guild && (await findKeyword(scope, asker.guild.id, asker.typed('keyword') ?? ''));
          return (keyword?.responses ?? [])
            .slice(0, 1000)
            .map(({ text: name }, at) => ({
              name: name || `#${at + 1}`,
              value: name && name.length <= 100 && !/[\n\\]/.test(name) ? name : `#${at + 1}`,
            }))
            .filter(({ name }) => name.toLowerCase().includes(typed.toLowerCase()));
        },
      }),
    },
    examples: ['pizza', '"web chall" #2'],
    async run(values, context) {
      const letter = aliasLetter(context);
      if (letter === 'R' && values.reply === undefined) {
        throw new UserError(`Name the reply too: ${code(`${context.prefix}deleteR <keyword> <reply>`)}.`);
      }
      const isPhrase = letter === 'K' && values.reply !== undefined;
      const [typed, name] = isPhrase ? [`${values.keyword} ${values.reply}`] : [values.keyword, values.reply];
      const [own, behind] = await scope.banks(context.guildId);
      if (behind && !keywordNamed(own, typed) && keywordNamed(behind, typed)) {
        throw new UserError('That is a shared keyword. `sass set chance 0 <keyword>` silences it in this server.');
      }
      const { keyword, responses } = await removeResponses(scope.bankId(context.guildId), (bank) =>
        choose(scope, bank, typed, name),
      );
      if (keyword.responses.length > 0) {
        return context.reply(`Removed from ${nameOf(keyword)}: ${preview(responses[0]!, 200)}`);
      }
      if (scope === server) await dropRule(context.guildId, keyword.key);
      return context.reply(`Removed ${nameOf(keyword)} and its ${plural(responses.length, 'response')}.`);
    },
  });
