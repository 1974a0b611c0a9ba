import { allLeaves, findEntry, rootEntries } from '../lib/command/catalog';
import type { Context } from '../lib/command/context';
import { defineCommand } from '../lib/command/definition';
import type { Entry } from '../lib/command/entries';
import { manualOf, prefixesIn, summaryOf, usableLeaves } from '../lib/command/help-text';
import { matching } from '../lib/command/autocomplete';
import { refusalFor } from '../lib/access/checks';
import { shown, text } from '../lib/command/options/plain';
import { UserError } from '../lib/errors';
import type { RichMessage } from '../lib/messages/outgoing';
import { plugins } from '../lib/plugins/registry';
import { prefixesOf } from '../lib/settings/server';
import { code } from '../lib/text/escape';
import { listOf } from '../lib/text/phrases';
import { withoutPrefix } from './_options';

const rootsOf = (plugin: string): Entry[] => rootEntries().filter((entry) => entry.plugin === plugin);

/** A command and its subcommands, such as `sass add|list`, limited to those that the user may run. */
function outline(root: Entry, context: Context): string[] {
  const words = new Set(usableLeaves(root, context).map(({ path }) => path.split(' ')[1] ?? ''));
  return words.size > 0 ? [code(`${root.path} ${[...words].join('|')}`.trim())] : [];
}

function overview(context: Context, prefix: string): RichMessage {
  const fields = [...plugins.values()].flatMap(({ name, description }) => {
    const commands = rootsOf(name).flatMap((root) => outline(root, context));
    return commands.length > 0 ? [{ name, value: `${description}\n${commands.join(', ')}` }] : [];
  });
  const starts = listOf([...prefixesOf(context.guildId), '/'].map(code), 'or');
  const description = `Start a command with ${starts}, or by mentioning me. ${code(`${prefix}help <command or plugin>`)} tells more.`;
  return { embeds: [{ title: 'What you can use here', description, fields }] };
}

function topicHelp(topic: string, context: Context): string | undefined {
  const prefixes = prefixesIn(context);
  const [plugin, entry] = [plugins.get(topic), findEntry(topic)];
  const usable = (plugin ? rootsOf(topic) : entry ? [entry] : []).flatMap((root) => usableLeaves(root, context));
  if (usable.length === 0) return undefined;
  if (entry && usable.length === 1 && usable[0]?.path === entry.path) return manualOf(entry, prefixes);
  const heading = `**${topic}** · ${(plugin ?? entry)?.description}`;
  return [heading, ...usable.map((leaf) => summaryOf(leaf, prefixes))].join('\n');
}

export default defineCommand({
  description: 'List the commands that you may use, or explain one',
  bare: true,
  dm: true,
  private: true,
  options: {
    command: text({
      description: 'A command or a plugin',
      optional: true,
      suggest(typed, { user, guild, member }) {
        const asker = { userId: user.id, guildId: guild?.id ?? null, member, channel: null };
        return matching(
          allLeaves()
            .filter((target) => !refusalFor({ ...asker, target }, false))
            .map(({ path }) => path),
          typed,
        );
      },
    }),
  },
  examples: ['sass add'],
  run({ command }, context) {
    const prefix = prefixesIn(context).asked;
    if (command === undefined) return context.reply(overview(context, prefix));
    const help = topicHelp(withoutPrefix(command), context);
    if (help) return context.reply(help);
    // In a channel that needs no prefix, "help me with this" is ordinary chat, so an unknown topic gets no answer.
    if (context.prefix === '' && context.guild) return undefined;
    throw new UserError(
      `There is no command ${shown(command)} that you can use here. ${code(`${prefix}help`)} lists those that you can.`,
    );
  },
});
