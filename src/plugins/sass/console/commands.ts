import { code, defineConsoleAction, defineConsoleView, prefixesOf, UserError, z } from 'porterbot';
import type { ConsoleBlock, ConsoleContext, ConsoleRow } from 'porterbot';
import type { Bank } from '../bank';
import { loadBank } from '../bank-cache';
import { commandSettings, forgetCommand } from '../custom/settings';
import { editingActions, keywordAt } from './actions';
import { COMMANDS } from './kinds';
import { removeButton, replyFields, responsesBlock, summaryOf } from './responses';

const ARGUMENTS = '`{args}` is what follows the name, and `{1}` its first word.';

const removeAlias = defineConsoleAction({
  command: 'cc remove',
  input: z.object({ name: z.string() }),
  async run({ name }, context) {
    const alias = commandSettings.get(context.guildId).aliases.find((one) => one.name === name);
    if (!alias) throw new UserError('Somebody has removed that alias meanwhile.');
    context.assertUnchanged(alias);
    await forgetCommand(context.guildId, name);
    return `Removed the alias ${code(name)}.`;
  },
});

function rowsByName(guildId: string, bank: Bank): [string, ConsoleRow][] {
  const prefix = prefixesOf(guildId)[0] ?? '';
  const commands = [...bank.commands.values()].map((command): [string, ConsoleRow] => {
    const query = { command: command.key, commandPage: null };
    const cells = [{ link: prefix + command.keyword, query }, summaryOf(command)];
    return [command.keyword, { cells, buttons: [{ label: 'Edit', query }, removeButton(command, COMMANDS)] }];
  });
  const aliases = commandSettings.get(guildId).aliases.map((alias): [string, ConsoleRow] => {
    const { name, line } = alias;
    const remove = { label: 'Remove', action: 'removeAlias', danger: true, values: { name }, basedOn: alias };
    const cells = [prefix + name, { markdown: `Runs ${code(line)}` }];
    return [name, { cells, buttons: [{ ...remove, confirm: `Remove the alias "${name}"?` }] }];
  });
  return [...commands, ...aliases].sort(([one], [other]) => (one < other ? -1 : 1));
}

function listBlock(context: ConsoleContext, bank: Bank): ConsoleBlock {
  const wanted = context.query.name?.trim().toLowerCase() ?? '';
  const rows = rowsByName(context.guildId, bank).filter(([name]) => name.includes(wanted));
  const paging = context.paging(rows.length, 'commandsPage', 10);
  const name = { type: 'text', name: 'keyword', label: 'Name', required: true } as const;
  return {
    type: 'table',
    title: "This server's commands",
    description: `They fire only after a prefix. In a reply, ${ARGUMENTS}`,
    columns: ['Command', 'Answer'],
    empty: wanted ? 'No command is called so.' : 'There are none yet.',
    filters: [{ type: 'text', name: 'name', label: 'Search commands' }],
    buttons: [{ label: 'Add a command', action: 'add', fields: [name, ...replyFields()] }],
    paging,
    rows: rows.slice(paging.skip, paging.skip + paging.size).map(([, row]) => row),
  };
}

export default defineConsoleView({
  async render(context) {
    const bank = await loadBank(context.guildId);
    const open = keywordAt(bank, context.query.command, COMMANDS);
    return [open ? responsesBlock(open, COMMANDS, context, { description: ARGUMENTS }) : listBlock(context, bank)];
  },
  actions: { ...editingActions(COMMANDS), removeAlias },
});
