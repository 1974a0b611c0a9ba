import { defineComponent, inTurn, row, UserError, type Component, type RichMessage } from 'porterbot';
import { BUTTON_LIFETIME, recordPress, describeCount } from '../press-f-store';

export const withButton = (content: string): RichMessage => ({
  content,
  components: [row(pressF.button({ label: 'F', style: 'Primary' }))],
});

export const pressF: Component = defineComponent({
  id: 'utility.f',
  command: 'pressf',
  async run(context) {
    const { guildId, user, interaction } = context;
    const { message } = interaction;
    if (!message) return;
    if (interaction.createdTimestamp - message.createdTimestamp > BUTTON_LIFETIME)
      throw new UserError('This tribute has closed. `pressf` starts another.');

    // Presses are handled one at a time, so that an earlier count cannot overwrite a later one.
    await inTurn(`pressf:${message.id}`, async () => {
      const count = await recordPress({ guildId, messageId: message.id, userId: user.id, at: Date.now() });
      if (count === undefined) throw new UserError('You have paid your respects already.');
      await context.update(withButton(`${message.content.split('\n')[0]}\n${describeCount(count)}`));
    });
  },
});
