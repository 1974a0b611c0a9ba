import { boolean, botLacks, changeSettings, channel, defineCommand, formatDuration, UserError } from 'porterbot';
import { describeResponse } from '../actions';
import { describeRule } from '../describe';
import { settings } from '../settings';
import { obstacles } from './_modes';

export const trap = defineCommand({
  description: 'Choose a channel in which any post counts as spam',
  details: 'A stolen account posts in every channel that it can. `off` ends it.',
  options: {
    channel: channel({ description: 'An empty channel that members can post in', optional: true }),
    state: boolean({ description: 'Off makes it an ordinary channel again', optional: true }),
  },
  examples: ['#do-not-post', 'off'],
  async run({ channel, state }, context) {
    if (state === false) {
      const current = settings.get(context.guildId).trap.channel;
      if (channel && channel.id !== current) throw new UserError(`${channel} is not the trap.`);
      await changeSettings(context, settings, (draft) => (draft.trap.channel = null));
      return context.reply('There is no trap now.');
    }
    if (!channel) return context.reply(describeRule('trap', settings.get(context.guildId)));
    if (botLacks(channel, ['ViewChannel']).length > 0)
      throw new UserError(`I can't see ${channel}. Give me **View Channel** there.`);
    await changeSettings(context, settings, (draft) =>
      Object.assign(draft.trap, { channel: channel.id, enabled: true }),
    );
    const { trap: rule } = settings.get(context.guildId);
    const purge = rule.action === 'report' ? '' : ` Their messages of the last ${formatDuration(rule.purge)} go too.`;
    const lines = [
      `${channel} is the trap. When a member posts there, I ${describeResponse(rule)}.${purge}`,
      'Put a warning in its name or its topic, so that people stay out.',
    ];
    return context.reply([...lines, ...obstacles(context)].join('\n'));
  },
});
