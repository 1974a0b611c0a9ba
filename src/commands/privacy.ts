import { defineCommand } from '../lib/command/definition';
import { UserError } from '../lib/errors';
import { wipeErasedData } from '../lib/jobs/wipe';
import { logBug } from '../lib/log/log';
import { brokenPlugins, plugins } from '../lib/plugins/registry';
import { code } from '../lib/text/escape';
import { listOf } from '../lib/text/phrases';

const isEmpty = (data: unknown): boolean =>
  data === undefined || data === null || (Array.isArray(data) && data.length === 0);

const brokenPluginsNote = (): string[] =>
  brokenPlugins.size > 0
    ? [
        `This leaves out ${listOf([...brokenPlugins.keys()].map(code))}, which failed to load. Tell whoever runs the bot.`,
      ]
    : [];

const exportData = defineCommand({
  description: 'Get a file of all that is stored about you, in every server',
  dm: true,
  async run(_, context) {
    const stored: Record<string, unknown> = {};
    for (const { name, privacy } of plugins.values()) {
      const data = await privacy?.export(context.user.id);
      if (!isEmpty(data)) stored[name] = data;
    }
    const data = JSON.stringify({ userId: context.user.id, exportedAt: new Date().toISOString(), ...stored }, null, 2);
    await context.replyPrivately({
      content: ['This is what I have stored about you. `privacy delete` erases it.', ...brokenPluginsNote()].join('\n'),
      files: [{ name: 'your-data.json', data }],
    });
  },
});

const deleteData = defineCommand({
  description: 'Erase what is stored about you, in every server. It ends your verification too',
  dm: true,
  async run(_, context) {
    const kept: string[] = [];
    const failed: string[] = [];
    // The core goes last, and one plugin's failure does not keep the others from erasing.
    for (const { name, privacy } of [...plugins.values()].reverse()) {
      try {
        const note = await privacy?.erase(context.user.id);
        if (note) kept.push(note);
      } catch (error) {
        failed.push(`${code(name)} (error id ${logBug(`privacy delete in ${name}`, error)})`);
      }
    }
    await wipeErasedData();
    if (failed.length > 0)
      throw new UserError(`I could not erase your data in ${listOf(failed)}. The rest is erased. Try again later.`);
    const lines = ['I have erased your data.', ...kept, ...brokenPluginsNote()];
    // The note on retained data, such as a moderation case, is private, so it is not posted in the channel.
    if (kept.length === 0) return context.reply(lines.join('\n'));
    return context.replyPrivately(lines.join('\n')).catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      return context.reply('I have erased your data. `/privacy export` shows anything that had to be kept.');
    });
  },
});

export default defineCommand({
  description: 'See or erase what is stored about you',
  private: true,
  subcommands: { export: exportData, delete: deleteData },
});
