import { ChannelType, type GuildMember } from 'discord.js';
import { isObfuscated } from '../../lib/discord/obfuscation';
import type { PageLink, Shell } from '../protocol';
import { allSections, refusalToSee } from './sections';

async function pagesFor(member: GuildMember): Promise<PageLink[]> {
  const pages = new Map<string, PageLink>();
  for (const section of allSections()) {
    if (await refusalToSee(member, section)) continue;
    const slug = section.page.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-');
    const page = pages.get(slug) ?? { slug, title: section.page, sections: [] };
    page.sections.push(section.id);
    pages.set(slug, page);
  }
  return [...pages.values()];
}

/** Whether the member is in a private thread would take a request for each, so none is listed. */
const channelsFor = (member: GuildMember): Shell['channels'] =>
  member.guild.channels.cache
    .filter((channel) => channel.type !== ChannelType.PrivateThread && !isObfuscated(channel))
    .filter((channel) => member.permissionsIn(channel).has('ViewChannel'))
    .map((channel) => ({
      id: channel.id,
      name: channel.name,
      isCategory: channel.type === ChannelType.GuildCategory,
      takesMessages: channel.isTextBased(),
    }))
    .sort((one, other) => Number(one.isCategory) - Number(other.isCategory) || one.name.localeCompare(other.name));

export async function shellFor(member: GuildMember): Promise<Shell> {
  const { guild, client } = member;
  return {
    server: { id: guild.id, name: guild.name },
    member: { id: member.id, name: member.displayName },
    bot: guild.members.me?.displayName ?? client.user.username,
    pages: await pagesFor(member),
    roles: [...guild.roles.cache.values()]
      .sort((one, other) => other.comparePositionTo(one))
      .map(({ id, name }) => ({ id, name: id === guild.id ? 'everyone' : name })),
    channels: channelsFor(member),
  };
}
