import { isOwner } from '../lib/access/privileges';
import { defineCommand } from '../lib/command/definition';
import {
  examineDatabase,
  examinePlugins,
  examineServer,
  examineSlashCommands,
  pluginsOnIn,
} from '../lib/doctor/checks';
import { findings, findingsFor } from '../lib/plugins/findings';
import { plural } from '../lib/text/phrases';

const MARKS = { problem: '❌', warning: '⚠️', fine: '✅' } as const;

export default defineCommand({
  description: "Check the bot's permissions, role order, database and plugins, and say how to mend them",
  audience: 'controllers',
  private: true,
  async run(_, context) {
    const { guild, user } = context;
    const parts = await Promise.all([
      examineDatabase(),
      examineSlashCommands(guild.id),
      examineServer(guild),
      examinePlugins(pluginsOnIn(guild), isOwner(user.id)),
    ]);
    const found = [
      findings.fine('Token and intents: Discord accepted both when I connected.'),
      ...(await findingsFor(context.member, parts.flat())),
    ];
    const problems = found.filter(({ level }) => level === 'problem').length;
    const lines = Object.entries(MARKS).flatMap(([level, mark]) =>
      found.filter((one) => one.level === level).map(({ text }) => `${mark} ${text}`),
    );
    await context.reply(
      [`**${problems > 0 ? plural(problems, 'problem') : 'No problems'} found**`, ...lines].join('\n'),
    );
  },
});
