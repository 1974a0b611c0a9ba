import { changeSettings, defineCommand, forceOption, role, roleId, UserError } from 'porterbot';
import { AUTOROLE_SOURCE, welcomeSettings } from '../settings';

const add = defineCommand({
  description: 'Give a role to everyone who joins from now on',
  details: 'Where the server screens its members, the role follows once they have accepted the rules.',
  examples: ['Newcomer'],
  options: { role: role({ description: 'The role to give', use: 'give' }), force: forceOption },
  async run(values, context) {
    const { id } = values.role;
    const { warnings } = await changeSettings(
      context,
      welcomeSettings,
      ({ autoRoleIds }) => autoRoleIds.includes(id) || autoRoleIds.push(id),
      { force: values.force, reapprove: [{ roleId: id, source: AUTOROLE_SOURCE }] },
    );
    await context.reply([`Newcomers will get <@&${id}>.`, ...warnings.map((warning) => `⚠️ ${warning}`)].join('\n'));
  },
});

const remove = defineCommand({
  description: 'Stop giving a role to newcomers. Members keep it',
  examples: ['Newcomer'],
  options: { role: roleId({ description: 'The role, or its id' }) },
  async run({ role: id }, context) {
    await changeSettings(context, welcomeSettings, ({ autoRoleIds }) => {
      if (!autoRoleIds.includes(id))
        throw new UserError('Newcomers do not get that role. `autorole list` shows what they do get.');
      autoRoleIds.splice(autoRoleIds.indexOf(id), 1);
    });
    await context.reply('Newcomers will no longer get that role. Members who have it keep it.');
  },
});

const list = defineCommand({
  description: 'List the roles that newcomers get',
  run(_, context) {
    const lines = welcomeSettings
      .get(context.guildId)
      .autoRoleIds.map((id) => (context.guild.roles.cache.has(id) ? `- <@&${id}>` : `- ⚠️ deleted role ${id}`));
    return context.reply(
      lines.length > 0 ? ['Newcomers get:', ...lines].join('\n') : 'Newcomers get no role. `autorole add` sets one.',
    );
  },
});

export default defineCommand({
  description: 'Give roles to members when they join',
  audience: 'controllers',
  default: 'list',
  subcommands: { add, remove, list },
});
