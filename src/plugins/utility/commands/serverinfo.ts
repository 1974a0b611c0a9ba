import { ChannelType } from 'discord.js';
import { defineCommand, isObfuscated, quote } from 'porterbot';
import { dateOf, fieldsOf } from './_fields';

export default defineCommand({
  description: 'Show facts about this server',
  async run(_, context) {
    const { guild, member } = context;
    const owner = await context.client.users.fetch(guild.ownerId);
    const all = guild.channels.cache.filter((one) => !one.isThread() && one.type !== ChannelType.GuildCategory);
    // Who sees a channel that is hidden from the bot is unknown.
    const channels = all.filter((one) => !isObfuscated(one) && member.permissionsIn(one).has('ViewChannel'));
    const leftOut = all.some(isObfuscated) ? ', not counting any that are hidden from me' : '';
    const voice = channels.filter((one) => one.isVoiceBased()).size;
    const icon = guild.iconURL();
    const fields = fieldsOf({
      Owner: quote(owner.displayName),
      Id: guild.id,
      Created: dateOf(guild.createdTimestamp),
      Members: String(guild.memberCount),
      'Channels that you see': `${channels.size - voice} text, ${voice} voice${leftOut}`,
      Roles: String(guild.roles.cache.size - 1),
      Boosts: guild.premiumSubscriptionCount && `${guild.premiumSubscriptionCount} (level ${guild.premiumTier})`,
    });
    await context.reply({
      embeds: [
        {
          title: quote(guild.name),
          description: guild.description ? quote(guild.description) : undefined,
          thumbnail: icon ? { url: icon } : undefined,
          fields,
        },
      ],
    });
  },
});
