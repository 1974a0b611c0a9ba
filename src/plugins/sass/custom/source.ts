import { randomInt } from 'node:crypto';
import { clip, code, runCommandLine, splitWords, UserError } from 'porterbot';
import type { CustomCommand, CustomCommandSource, ServerContext } from 'porterbot';
import type { Keyword } from '../bank';
import { loadedBank } from '../bank-cache';
import { preview } from '../listing';
import { keyFor } from '../modes';
import { composeReply } from '../replies/compose';
import { placeholdersIn, wordArguments } from '../replies/template';
import { expandAlias, wordsNeeded } from './alias-line';
import { commandSettings } from './settings';

const numbered = (count: number): string[] => Array.from({ length: count }, (_, at) => `<word ${at + 1}>`);

function assertEnoughWords(typed: string, needed: number, call: string, context: ServerContext): void {
  if (splitWords(typed).length >= needed) return;
  const usage = code(`${context.message ? context.prefix : '/cc run '}${call}`);
  throw new UserError(
    `That command needs ${needed === 1 ? 'a word' : `${needed} words`} after its name.\nUsage: ${usage}`,
  );
}

function replyCommand({ keyword: name, responses }: Keyword, guildId: string): CustomCommand {
  const used = responses.flatMap(({ text }) => placeholdersIn(text));
  const needed = used.reduce((most, placeholder) => Math.max(most, parseInt(placeholder, 10) || 0), 0);
  const usage = needed === 0 && used.includes('args') ? '[text]' : numbered(needed).join(' ');
  const more = responses.length > 1 ? ` (or one of ${responses.length - 1} more)` : '';
  return {
    name,
    description: preview(responses[0]!, 70) + more,
    usage,
    audience: commandSettings.get(guildId).restricted.includes(name) ? 'controllers' : 'everyone',
    async run(typed, context) {
      assertEnoughWords(typed, needed, `${name} ${usage}`, context);
      const outgoing = await composeReply(responses[randomInt(responses.length)]!, context, wordArguments(typed));
      if (!outgoing) throw new UserError('That command has nothing to say without some text after its name.');
      await context.reply(outgoing);
    },
  };
}

function aliasCommand({ name, line }: { name: string; line: string }): CustomCommand {
  const usage = numbered(wordsNeeded(line)).join(' ');
  return {
    name,
    description: `Runs ${code(clip(line, 70))}`,
    usage,
    run(typed, context) {
      if (!context.message) {
        throw new UserError(`${code(name)} is an alias, which works only after a prefix. It stands for ${code(line)}.`);
      }
      assertEnoughWords(typed, wordsNeeded(line), `${name} ${usage}`, context);
      runCommandLine(context.message, expandAlias(line, typed));
    },
  };
}

/** A server's own commands: those of its bank, which reply, and its aliases. */
export const ownCommands: CustomCommandSource = {
  find(guildId, name) {
    const keyword = loadedBank(guildId)?.commands.get(keyFor('command', name));
    if (keyword) return replyCommand(keyword, guildId);
    const alias = commandSettings.get(guildId).aliases.find((one) => one.name === name);
    return alias && aliasCommand(alias);
  },
  list: (guildId) => [
    ...[...(loadedBank(guildId)?.commands.values() ?? [])].map((keyword) => replyCommand(keyword, guildId)),
    ...commandSettings.get(guildId).aliases.map(aliasCommand),
  ],
};
