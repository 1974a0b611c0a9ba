import {
  assertMayPost,
  channel,
  defineCommand,
  findings,
  isObfuscated,
  missingPermissions,
  plural,
  UserError,
} from 'porterbot';
import { checkLogChannel } from '../log/channel';
import { settings } from '../settings';

export default defineCommand({
  description: 'Log joins, leaves, edits, deletions and cases in a channel',
  details: '`modlog` leaves channels out, or ends the log.',
  audience: 'admins',
  options: { channel: channel({ description: 'A channel that only moderators can read', use: 'post' }) },
  examples: ['#mod-log'],
  async run({ channel }, context) {
    const { guild, member } = context;
    const reach = findings.channel(guild, channel.id, 'That channel');
    if (reach.level === 'problem') throw new UserError(reach.text);
    const { logChannel } = settings.get(guild.id);
    if (logChannel !== null) await assertMayPost(context, logChannel);

    const [hiddenFromBot, known] = guild.channels.cache
      .filter((one) => !one.isThread() && (one.isTextBased() || one.isThreadOnly()))
      .partition(isObfuscated);
    // The log must not show an admin what Discord hides from them.
    const hidden = known.filter(
      (one) => missingPermissions(member, ['ViewChannel', 'ReadMessageHistory'], one).length > 0,
    );
    const seesAll = member.permissions.has('Administrator');
    await settings.update(guild.id, (draft) => {
      draft.logChannel = channel.id;
      draft.unlogged = [...new Set([...draft.unlogged, ...hidden.keys()])];
      draft.logSetBy = seesAll ? null : member.id;
      draft.watched = [];
    });

    const lines = [`I now log joins, leaves, edits, deletions and cases in ${channel}.`];
    if (hidden.size > 0) lines.push(`That leaves out ${plural(hidden.size, 'channel')} that you can't see.`);
    if (!seesAll) {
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
