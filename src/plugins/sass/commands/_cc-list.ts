import {
  code,
  commandFor,
  defineCommand,
  matching,
  plural,
  prefixesOf,
  refusalToUse,
  text,
  UserError,
} from 'porterbot';
import type { CustomCommand, ServerContext, Typing } from 'porterbot';
import { loadBank } from '../bank-cache';
import { withoutPrefix } from '../custom/names';
import { ownCommands } from '../custom/source';
import { listResponses, pagesOf } from '../listing';
import { keyFor } from '../modes';

export const nameSpec = {
  description: "The command's name",
  suggest: (typed: string, { guild }: Typing): string[] =>
    matching(guild ? ownCommands.list(guild.id).map(({ name }) => name) : [], typed),
};

/** A member sees the commands that they may run. One who may edit them sees all. */
function visibleCommands({ guildId, member }: ServerContext): CustomCommand[] {
  const seesAll = !refusalToUse(member, 'cc add');
  return ownCommands
    .list(guildId)
    .filter(({ name }) => seesAll || !refusalToUse(member, `cc run ${name}`))
    .sort((one, other) => (one.name < other.name ? -1 : 1));
}

export const list = defineCommand({
  description: "List this server's own commands, or the replies of one",
  audience: 'everyone',
  options: { name: text({ ...nameSpec, optional: true }) },
  async run({ name: typed }, context) {
    const { guildId } = context;
    const prefix = prefixesOf(guildId)[0] ?? '';
    const line = ({ name, usage, description }: CustomCommand): string => {
      const call = commandFor(name) ? `cc run ${name}` : name;
      return `${code(`${prefix}${call} ${usage ?? ''}`.trim())} · ${description}`;
    };
    const commands = visibleCommands(context);
    if (typed === undefined) {
      if (commands.length === 0)
        return context.reply(`There are none yet. ${code(`${context.prefix}cc add`)} makes one.`);
      return context.paginate(await pagesOf(`${plural(commands.length, 'command')}.`, commands, line));
    }
    const named = commands.find(({ name }) => name === withoutPrefix(typed, guildId).toLowerCase());
    if (!named) throw new UserError('This server has no such command that you may use. `cc list` shows them.');
    const keyword = (await loadBank(guildId)).commands.get(keyFor('command', named.name));
    return keyword
      ? context.paginate(await listResponses({ keyword, isShared: false }, []))
      : context.reply(line(named));
  },
});
