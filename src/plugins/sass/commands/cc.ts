import { clip, code, defineCommand, defineCustomCommands, text, UserError } from 'porterbot';
import { responsesNamed } from '../bank';
import { freeName, withoutPrefix } from '../custom/names';
import { commandSettings, forgetCommand } from '../custom/settings';
import { ownCommands } from '../custom/source';
import { removeResponses } from '../edits';
import { normalizeText } from '../entry';
import { preview } from '../listing';
import { keyFor } from '../modes';
import { teach } from '../teach';
import { aliasCommand } from './_alias';
import { list, nameSpec } from './_cc-list';
import { replyOf, replyOptions } from './_reply';

const unknownCommand = (name: string): UserError =>
  new UserError(
    `This server has no command of its own that is called ${code(clip(name, 40))}. \`cc list\` shows them.`,
  );

const add = defineCommand({
  description: 'Make a command, or give it one more reply to draw from',
  details: 'In a reply, `{args}` is what follows the name, `{1}` its first word, and `{user}` mentions the member.',
  options: { name: text(nameSpec), ...replyOptions },
  examples: ['room We meet in B12', 'thank Thank you, {1+}!'],
  async run({ name, ...given }, context) {
    const { guildId } = context;
    const lesson = { keyword: freeName(name, guildId), mode: 'command', ...replyOf(given) } as const;
    await context.reply(await teach(guildId, guildId, lesson));
  },
});

const remove = defineCommand({
  description: 'Remove a command or an alias, or one reply of a command',
  options: {
    name: text(nameSpec),
    reply: text({ description: 'The reply, or its number as in #2', multiline: true, optional: true }),
  },
  examples: ['room', 'coin #2'],
  async run({ name: typed, reply }, context) {
    const { guildId } = context;
    const name = withoutPrefix(typed, guildId).toLowerCase();
    if (commandSettings.get(guildId).aliases.some((alias) => alias.name === name)) {
      if (reply !== undefined) throw new UserError(`${code(name)} is an alias, which has no replies.`);
      await forgetCommand(guildId, name);
      return context.reply(`Removed the alias ${code(name)}.`);
    }
    const removal = await removeResponses(guildId, (bank) => {
      const keyword = bank.commands.get(keyFor('command', name));
      if (!keyword) throw unknownCommand(name);
      const responses = reply === undefined ? keyword.responses : responsesNamed(keyword, normalizeText(reply));
      if (responses.length > 0) return { keyword, responses };
      throw new UserError(
        `${code(name)} has no such reply. ${code(`cc list ${name}`)} shows its replies, with numbers.`,
      );
    });
    const { keyword, responses } = removal.keyword;
    if (responses.length > 0)
      return context.reply(`Removed from ${code(keyword)}: ${preview(removal.responses[0]!, 200)}`);
    await forgetCommand(guildId, keyword);
    return context.reply(`Removed the command ${code(keyword)}.`);
  },
});

export default defineCommand({
  description: "This server's own commands",
  audience: 'controllers',
  replaceable: true,
  subcommands: {
    add,
    alias: aliasCommand,
    remove,
    list,
    run: defineCustomCommands({ description: "Run one of this server's own commands", ...ownCommands }),
  },
});
