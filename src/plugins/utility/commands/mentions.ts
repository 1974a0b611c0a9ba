import { choice, code, defineCommand } from 'porterbot';
import { ALERTS_PER_HOUR } from '../alert-limit';
import { setSubscribed, subscribersOf } from '../subscribers';

export default defineCommand({
  description: 'Get a DM with a link when you are mentioned in this server',
  details: `At most one a minute from each channel, and ${ALERTS_PER_HOUR} an hour.`,
  private: true,
  options: {
    state: choice({ description: 'Leave it out to see which it is', choices: ['on', 'off'], optional: true }),
  },
  async run({ state }, context) {
    const { guildId, user, prefix } = context;
    if (state) await setSubscribed(guildId, user.id, state === 'on');
    await context.reply(
      subscribersOf(guildId)?.has(user.id)
        ? 'Mention alerts are on: I DM you a link when you are mentioned here, as long as you allow DMs from this server.'
        : `Mention alerts are off. ${code(`${prefix}mentions on`)} turns them on.`,
    );
  },
});
