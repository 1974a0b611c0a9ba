import {
  code,
  defineCommand,
  plural,
  readsAsCommand,
  text,
  UserError,
  type CommandDefinition,
  type ServerContext,
} from 'porterbot';
import { responsesNamed, type Bank } from '../bank';
import { addEntries, removeResponses, type Removal } from '../edits';
import { makeEntry, normalizeText, type Entry } from '../entry';
import { nameOf, preview } from '../listing';
import { keyOf } from '../matching/matcher';
import { dropRule } from '../settings';
import { findKeyword, keywordOption, server, unknownKeyword, type Scope } from './_scope';

const STARTS_WITH_PREFIX =
  'It starts with a prefix, so a message that opens with it is taken for a command. It fires only later in a message.';

async function add(scope: Scope, entry: Entry, context: ServerContext): Promise<void> {
  const [added] = await addEntries(scope.bankId(context.guildId), [entry]);
  if (!added) return context.reply(`${nameOf(entry)} has that ${entry.kind} already.`);
  const warning = readsAsCommand(entry.keyword, context.guildId) ? `\n⚠️ ${STARTS_WITH_PREFIX}` : '';
  return context.reply(`Added to ${nameOf(added)}: ${preview(added, 200)}${warning}`);
}

export const addCommand = (scope: Scope): CommandDefinition =>
  defineCommand({
    description: 'Teach a keyword a reply',
    details: 'A keyword can have many replies, of which one is drawn. `{user}` in a reply mentions the author.',
    aliases: scope === server ? ['add'] : [],
    options: { keyword: keywordOption(scope), reply: text({ description: 'What I answer', multiline: true }) },
    examples: ['"web chall" "Have you checked robots.txt?"', 'hello Hi, {user}!'],
    run: ({ keyword, reply }, context) => add(scope, makeEntry(keyword, 'reply', reply), context),
  });

export const reactCommand = (scope: Scope): CommandDefinition =>
  defineCommand({
    description: 'Teach a keyword a reaction',
    options: { keyword: keywordOption(scope), emoji: text({ description: 'What I react with' }) },
    examples: ['pizza 🍕'],
    run: ({ keyword, emoji }, context) => add(scope, makeEntry(keyword, 'reaction', emoji), context),
  });

/** The K or R of `deleteK` or `deleteR`, if the command was called so. */
const aliasLetter = ({ message }: ServerContext): string | undefined =>
  /^(?:<@\S+?>[\s,:]*|\S*?\s?)delete([kr])\s/i.exec(message?.content ?? '')?.[1]?.toUpperCase();

function choose(scope: Scope, bank: Bank, typed: string, name: string | undefined): Removal {
  const keyword = bank.keywords.get(keyOf(typed));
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
              name,
              value: name.length <= 100 && !/[\n\\]/.test(name) ? name : `#${at + 1}`,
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
      if (behind?.keywords.get(keyOf(typed)) && !own.keywords.get(keyOf(typed))) {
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
