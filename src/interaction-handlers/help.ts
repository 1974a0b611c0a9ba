import { MessageFlags } from 'discord.js';
import { HELP_MENU, sectionPage } from '../commands/_help-pages';
import { prefixesIn } from '../lib/command/help-text';
import { defineComponent } from '../lib/components/component';

export default defineComponent({
  id: HELP_MENU,
  command: 'help',
  dm: true,
  run(context, prefix = '') {
    const prefixes = { ...prefixesIn(context), asked: Buffer.from(prefix, 'base64url').toString() };
    const page = sectionPage(context.values[0] ?? '', context, prefixes);
    // A menu in a channel is everyone's, and each of them may use other commands.
    const isOwn = !context.guild || context.interaction.message?.flags.has(MessageFlags.Ephemeral);
    return isOwn ? context.update(page) : context.reply(page);
  },
});
