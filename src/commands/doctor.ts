import { defineCommand } from '../lib/command/definition';
import { findingsInChat, headlineOf, lineOf } from '../lib/doctor/report';

export default defineCommand({
  description: "Check the bot's permissions, role order, database and plugins, and say how to mend them",
  audience: 'controllers',
  private: true,
  async run(_, context) {
    const found = await findingsInChat(context.member);
    await context.reply([`**${headlineOf(found)}**`, ...found.map(lineOf)].join('\n'));
  },
});
