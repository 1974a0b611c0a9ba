import { defineComponent, HOUR, moderationLog, plural, requireService, timestamp, UserError } from 'porterbot';
import { banGroup } from '../raids/ban-group';
import { pauseInvites } from '../raids/invites';

export const pauseInvitesButton = defineComponent({
  id: 'automod.pause-invites',
  command: 'lockdown invites',
  run(context) {
    const work = async (): Promise<string> =>
      `paused invites (until ${timestamp(await pauseInvites(context.guild, HOUR), 'f')})`;
    return requireService(moderationLog, context.guildId).resolve(context, work, { keepOtherButtons: true });
  },
});

export const banGroupButton = defineComponent({
  id: 'automod.ban-group',
  command: 'ban',
  async run(context, raidId) {
    let answer = '';
    const work = async (): Promise<string> => {
      const { banned, spared } = await banGroup(context, raidId);
      const left = spared.length > 0 ? ['Not banned:', ...spared] : [];
      answer = [`I banned ${plural(banned, 'account')}, with a case for each.`, ...left].join('\n');
      // The button stays for a moderator who can do more.
      if (banned === 0) throw new UserError(answer);
      return `banned ${banned} of ${plural(banned + spared.length, 'account')}`;
    };
    await requireService(moderationLog, context.guildId).resolve(context, work, { keepOtherButtons: true });
    await context.reply(answer);
  },
});
