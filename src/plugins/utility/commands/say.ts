import {
  assertMayPost,
  assertMayRepeat,
  botLacks,
  channel,
  defineCommand,
  permissionNames,
  send,
  text,
  UserError,
} from 'porterbot';

const POST_PERMISSIONS = ['ViewChannel', 'SendMessages'] as const;

export default defineCommand({
  description: 'Have me say something. It pings nobody',
  details: 'In the slash form, `\\n` starts a new line.',
  audience: 'controllers',
  private: true,
  options: {
    text: text({ description: 'What to say', max: 2000, multiline: true }),
    channel: channel({ description: 'Where, if not here', optional: true, flag: true, use: 'post' }),
  },
  examples: ['The meeting starts at six.', '--channel #news Doors are open.'],
  async run({ text, channel }, context) {
    const to = channel ?? context.channel;
    await assertMayPost(context, to);
    const lacking = botLacks(
      to,
      to.isThread() && to.locked ? [...POST_PERMISSIONS, 'ManageThreads'] : POST_PERMISSIONS,
    );
    if (lacking.length > 0) throw new UserError(`I can't post in ${to}. Give me ${permissionNames(lacking)} there.`);

    await assertMayRepeat({ member: context.member, channel: to }, text);
    const said = await send(to, text);
    if (context.interaction || to.id !== context.channel.id) await context.reply(`Said: ${said.url}`);
  },
});
