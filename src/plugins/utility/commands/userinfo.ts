import type { GuildMember } from 'discord.js';
import { defineCommand, fetchMember, quote, user } from 'porterbot';
import { dateOf, fieldsOf } from './_fields';

/** How many role mentions fit in an embed's field. */
const MAX_ROLES = 40;

function rolesOf({ roles, guild }: GuildMember): string {
  const held = [...roles.cache.values()].filter(({ id }) => id !== guild.id).sort((a, b) => b.comparePositionTo(a));
  const more = held.length > MAX_ROLES ? ` and ${held.length - MAX_ROLES} more` : '';
  return held.slice(0, MAX_ROLES).join(' ') + more || 'None';
}

export default defineCommand({
  description: 'Show who someone is, when they joined and their roles',
  fallbackAliases: ['whois'],
  options: { member: user({ description: "A member, or any user's id. You by default", optional: true }) },
  async run({ member: asked }, context) {
    const user = asked ?? context.user;
    const member = await fetchMember(context.guild, user.id);
    const fields = fieldsOf({
      Username: `${quote(user.tag)}${user.bot ? ' (a bot)' : ''}`,
      Id: user.id,
      'Account created': dateOf(user.createdTimestamp),
      Joined: member ? member.joinedTimestamp && dateOf(member.joinedTimestamp) : 'Not in this server',
      'Boosting since': member?.premiumSinceTimestamp && dateOf(member.premiumSinceTimestamp),
      Roles: member && rolesOf(member),
    });
    const shown = member ?? user;
    await context.reply({
      embeds: [{ title: quote(shown.displayName), thumbnail: { url: shown.displayAvatarURL() }, fields }],
    });
  },
});
