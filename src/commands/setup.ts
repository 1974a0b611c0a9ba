import { setupButton } from '../interaction-handlers/setup';
import { defineCommand } from '../lib/command/definition';
import { row } from '../lib/components/component';

export default defineCommand({
  description: 'Set me up in this server, step by step',
  details: 'It skips what is done. You can leave it, and run it again to go on.',
  audience: 'admins',
  replaceable: true,
  private: true,
  async run(_, context) {
    // Only the answer to an interaction can be private, and Discord's pickers do not work in a DM.
    if (!context.interaction) {
      return context.reply({
        content: 'Press the button. Only you will see the steps.',
        components: [row(setupButton())],
      });
    }
    const { nextPage } = await import('./_setup-pages');
    return context.reply(await nextPage(context));
  },
});
