import type { Guild } from 'discord.js';
import { findings, type Finding } from 'porterbot';
import { UNAVAILABLE_REASONS, fetchMessage } from './fetch-message';
import { linkTo, type MessagePlace } from './link';
import { menusOf } from './menus/settings';
import { reactionSettings } from './reactions/settings';
import { menuSource, reactionSource } from './sources';
import { isArchived } from './unarchive';

async function checkMessage(guild: Guild, place: MessagePlace, label: string): Promise<Finding[]> {
  const message = await fetchMessage(guild, place);
  const name = `${label} at ${linkTo(guild.id, place)}`;
  if (typeof message === 'string') return [findings.problem(`${name} ${UNAVAILABLE_REASONS[message]}`)];
  if (!isArchived(message.channel)) return [];
  return [findings.warning(`${name} is in an archived thread, where members can't use it. Post there to reopen it.`)];
}

export async function checkServer(guild: Guild): Promise<Finding[]> {
  const { bindings } = reactionSettings.get(guild.id);
  const found: Finding[] = bindings.map((binding) => ({
    ...findings.role(
      guild,
      binding.roleId,
      `The reaction role for ${binding.emoji}`,
      reactionSource(guild.id, binding),
    ),
    channelId: binding.channelId,
  }));
  for (const place of new Map(bindings.map((binding) => [binding.messageId, binding])).values()) {
    found.push(...(await checkMessage(guild, place, 'The message with reaction roles')));
  }
  for (const { number, entries, place } of menusOf(guild.id)) {
    found.push(
      ...entries.map(({ roleId }) => findings.role(guild, roleId, `A role of menu ${number}`, menuSource(number))),
    );
    if (place) found.push(...(await checkMessage(guild, place, `Role menu ${number}`)));
    else found.push(findings.warning(`Role menu ${number} is not posted. Use \`rolemenu post ${number}\`.`));
  }
  const faults = found.filter(({ level }) => level !== 'fine');
  if (faults.length > 0 || found.length === 0) return faults;
  return [findings.fine('The roles and messages of all reaction roles and role menus are within my reach.')];
}
