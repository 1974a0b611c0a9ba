import { changeSettings, channel, defineCommand, isObfuscated, plural } from 'porterbot';
import { checkLogChannel } from '../log/channel';
import { limitLogTo } from '../log/coverage';
import { settings } from '../settings';

export default defineCommand({
  description: 'Log joins, leaves, edits, deletions and cases in a channel',
  details: '`modlog` leaves channels out, or ends the log.',
  audience: 'admins',
  options: { channel: channel({ description: 'A channel that only moderators can read', use: 'post' }) },
  examples: ['#mod-log'],
  async run({ channel }, context) {
    const { guild, member } = context;
    const { result: hidden } = await changeSettings(context, settings, (draft) => {
      draft.logChannel = channel.id;
      return limitLogTo(member, draft);
    });
    const hiddenFromBot = guild.channels.cache.filter(
      (one) => !one.isThread() && (one.isTextBased() || one.isThreadOnly()) && isObfuscated(one),
    );

    const lines = [`I now log joins, leaves, edits, deletions and cases in ${channel}.`];
    if (hidden > 0) lines.push(`That leaves out ${plural(hidden, 'channel')} that you can't see.`);
    if (!member.permissions.has('Administrator')) {
      lines.push(
        "Private threads and new channels stay out if you can't read them. Someone who can may use `modlog watch`.",
      );
    }
    if (hiddenFromBot.size > 0) {
      lines.push(
        `I can't see ${plural(hiddenFromBot.size, 'channel')}, and log nothing there until I get **View Channel**.`,
      );
    }
    for (const { level, text } of checkLogChannel(guild, channel.id)) if (level !== 'fine') lines.push(`⚠️ ${text}`);
    await context.reply(lines.join('\n'));
  },
});
