import { code, commandFor, defineCommand, plural, prefixesOf, refusalToUse, text, UserError } from 'porterbot';
import type { ServerContext } from 'porterbot';
import { changeBank } from '../bank-cache';
import { freeName, withoutPrefix } from '../custom/names';
import { commandSettings, MAX_ALIASES, type CommandSettings } from '../custom/settings';
import { keyFor } from '../modes';

/** Whoever types an alias runs its command with their own rights, so it must not lend them to its author. */
function assertMayAlias(line: string, { member }: ServerContext): void {
  const command = commandFor(line);
  if (!command)
    throw new UserError(`${code(line.split(/\s/)[0]!)} is none of my commands. For a reply, use \`cc add\`.`);
  if (command.sensitive || command.audience === 'owners')
    throw new UserError(`${code(command.path)} can have no alias.`);
  const refusal = refusalToUse(member, command.path);
  if (refusal) throw new UserError(refusal);
}

const storeAlias = (guildId: string, name: string, line: string): Promise<unknown> =>
  changeBank(guildId, async (bank, tx) => {
    if (bank.commands.has(keyFor('command', name))) {
      throw new UserError(`${code(name)} has replies. Remove it first with ${code(`cc remove ${name}`)}.`);
    }
    const edit = (draft: CommandSettings): void => {
      draft.aliases = [...draft.aliases.filter((alias) => alias.name !== name), { name, line }];
      if (draft.aliases.length > MAX_ALIASES) {
        throw new UserError(
          `A server can have ${plural(MAX_ALIASES, 'alias', 'aliases')}. Make room with \`cc remove\`.`,
        );
      }
    };
    return { result: await commandSettings.update(guildId, edit, tx) };
  });

export const aliasCommand = defineCommand({
  description: 'Give a command line a name of its own',
  details: '`{1}` to `{9}` stand for the words after the alias, and further words are appended. It grants no rights.',
  audience: 'admins',
  needs: ['ManageGuild'],
  options: {
    name: text({ description: 'One word' }),
    command: text({ description: 'The command that it runs, with any arguments', multiline: true, max: 500 }),
  },
  examples: ['d20 roll 1d20', 'boot kick {1} Off topic'],
  async run(values, context) {
    const { guildId } = context;
    const [name, line] = [freeName(values.name, guildId), withoutPrefix(values.command, guildId)];
    assertMayAlias(line, context);
    await storeAlias(guildId, name, line);
    await context.reply(`${code(`${prefixesOf(guildId)[0]}${name}`)} now runs ${code(line)}.`);
  },
});
