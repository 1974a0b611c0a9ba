import { changeSettings, defineCommand, quote, text } from 'porterbot';
import { settings } from '../settings';

const greet = defineCommand({
  description: 'Be greeted',
  run: (_, context) => context.reply(`${quote(settings.get(context.guildId).greeting)}, ${context.user}!`),
});

const set = defineCommand({
  description: "Change this server's greeting",
  audience: 'controllers',
  options: { greeting: text({ description: 'The words before the name' }) },
  async run({ greeting }, context) {
    await changeSettings(context, settings, (draft) => (draft.greeting = greeting));
    await context.reply(`The greeting is now "${quote(greeting)}".`);
  },
});

// The command takes this file's name. Typed alone, it greets.
export default defineCommand({ description: 'Greetings', subcommands: { greet, set }, default: 'greet' });
