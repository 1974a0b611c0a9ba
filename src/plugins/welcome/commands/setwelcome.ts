import { changeSettings, channel, custom, defineCommand } from 'porterbot';
import { welcomeSettings } from '../settings';
import { confirm, TEMPLATE } from './_set-up';

export default defineCommand({
  description: 'Greet newcomers in a channel',
  details: 'Without a text, the present one stays. `\\n` starts a new line. Only the newcomer is pinged.',
  examples: ['#welcome', '#welcome Hello {user}, you are member {count} of {server}!'],
  audience: 'controllers',
  options: {
    channel: channel({ description: 'Where to greet', use: 'post' }),
    message: custom({ ...TEMPLATE, optional: true }),
  },
  async run(values, context) {
    const { result: template } = await changeSettings(context, welcomeSettings, (draft) => {
      draft.channelId = values.channel.id;
      return (draft.greeting = values.message ?? draft.greeting);
    });
    const answer = `I will welcome newcomers in <#${values.channel.id}>, like this:`;
    await confirm(context, answer, { occasion: 'greeting', template, channel: values.channel });
  },
});
