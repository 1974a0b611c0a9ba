import { choice, defineCommand, type CommandDefinition } from 'porterbot';
import { changeMode } from '../change-mode';
import { MATCH_MODES } from '../modes';
import { keywordNamed } from '../naming';
import { teach } from '../teach';
import { replyOf, replyOptions } from './_reply';
import { keywordOption, server, unknownKeyword, type Scope } from './_scope';

const mode = choice({
  description: 'Whole words, the whole message, its start, any part of it, or a regular expression',
  choices: MATCH_MODES,
});

export const matchCommand = (scope: Scope): CommandDefinition =>
  defineCommand({
    description: 'Teach a reply to a keyword that matches in another way than as whole words',
    details: 'With `start`, `{args}` is the rest of the message. With `regex`, `{0}` is the match and `{1}` a group.',
    options: { mode, keyword: keywordOption(scope), ...replyOptions },
    examples: [
      'whole hi Hello!',
      'start thanks You are welcome',
      'regex CVE-\\d+-\\d+ https://www.cve.org/CVERecord?id={0}',
    ],
    async run({ keyword, mode: chosen, ...given }, context) {
      const lesson = { keyword, mode: chosen, ...replyOf(given) };
      await context.reply(await teach(scope.bankId(context.guildId), context.guildId, lesson));
    },
  });

export const setModeCommand = defineCommand({
  description: 'Choose how a keyword matches',
  options: { mode, keyword: keywordOption(server) },
  examples: ['whole hi'],
  async run(values, context) {
    const changed = await changeMode(context.guildId, values.mode, (bank) => {
      const keyword = keywordNamed(bank, values.keyword);
      if (!keyword) throw unknownKeyword(server, values.keyword);
      return keyword;
    });
    await context.reply(changed);
  },
});
