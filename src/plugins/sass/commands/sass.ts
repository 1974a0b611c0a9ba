import { code, defineCommand, type CommandDefinition } from 'porterbot';
import { setOptOut } from '../settings';
import { addCommand, reactCommand, removeCommand } from './_editing';
import { exportCommand, importCommand } from './_files';
import { matchCommand } from './_modes';
import { listCommand, testCommand } from './_reading';
import { server, shared, type Scope } from './_scope';
import { setCommand } from './_set';

const bankCommands = (scope: Scope): Record<string, CommandDefinition> => ({
  add: addCommand(scope),
  match: matchCommand(scope),
  react: reactCommand(scope),
  remove: removeCommand(scope),
  list: listCommand(scope),
  import: importCommand(scope),
  export: exportCommand(scope),
});

const optOut = defineCommand({
  description: 'Get no keyword replies or reactions on your messages in this server',
  audience: 'everyone',
  private: true,
  async run(_, context) {
    await setOptOut(context.guildId, context.user.id, true);
    await context.reply(`I will leave your messages alone. ${code(`${context.prefix}sass optin`)} undoes that.`);
  },
});

const optIn = defineCommand({
  description: 'Get keyword replies and reactions again',
  audience: 'everyone',
  private: true,
  async run(_, context) {
    await setOptOut(context.guildId, context.user.id, false);
    await context.reply('I will answer your keywords again.');
  },
});

export default defineCommand({
  description: 'Replies and reactions to keywords',
  audience: 'controllers',
  subcommands: {
    ...bankCommands(server),
    test: testCommand,
    set: setCommand,
    optout: optOut,
    optin: optIn,
    shared: defineCommand({
      description: 'The keywords that any server can switch on',
      audience: 'owners',
      subcommands: bankCommands(shared),
    }),
  },
});
