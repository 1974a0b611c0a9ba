import { refusalFor } from '../lib/access/checks';
import { matching } from '../lib/command/autocomplete';
import { allLeaves, customEntries } from '../lib/command/catalog';
import { defineCommand } from '../lib/command/definition';
import { prefixesIn } from '../lib/command/help-text';
import { shown, text } from '../lib/command/options/plain';
import { code } from '../lib/text/escape';
import { nearestTopic, overview, topicHelp } from './_help-pages';
import { withoutPrefix } from './_options';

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
          [...allLeaves(), ...customEntries(asker.guildId)]
            .filter((target) => !refusalFor({ ...asker, target }, false))
            .map(({ customName, path }) => customName ?? path),
          typed,
        );
      },
    }),
  },
  examples: ['sass add'],
  run({ command }, context) {
    const prefixes = prefixesIn(context);
    if (command === undefined) return context.reply(overview(context, prefixes));
    const topic = withoutPrefix(command);
    const help = topicHelp(topic, context, prefixes);
    if (help) return context.reply(help);
    // In a channel that needs no prefix, "help me with this" is ordinary chat, so an unknown topic gets no answer.
    if (context.prefix === '' && context.guild) return undefined;
    const near = nearestTopic(topic, context);
    const offer = near ? ` The nearest is ${code(near)}.\n\n${topicHelp(near, context, prefixes) ?? ''}` : '';
    return context.reply(`There is no command ${shown(command)} that you can use here.${offer}`);
  },
});
