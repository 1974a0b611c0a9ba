import type { GuildBasedChannel, Role } from 'discord.js';
import { isObfuscated } from '../lib/discord/obfuscation';
import { notifyAdmins } from '../lib/messages/notices';
import { defineListener } from '../lib/plugins/listeners';
import { declared } from '../lib/plugins/registry';
import { forgetId } from '../lib/settings/forget';
import { code, quote } from '../lib/text/escape';
import { listOf } from '../lib/text/phrases';

async function forget(kind: 'role' | 'channel', { id, guild }: Role | GuildBasedChannel, name: string): Promise<void> {
  const changed = await forgetId(declared('settings'), guild.id, id, kind);
  if (changed.length === 0) return;
  const text = `The ${kind} ${name} was deleted, so I took it out of the settings of ${listOf(changed.map(code))}.`;
  await notifyAdmins(guild.id, `${kind}:${id}`, `${text} \`config show\` and \`access show\` have what is left.`);
}

const nameOf = (channel: GuildBasedChannel): string =>
  isObfuscated(channel) ? `with the id ${channel.id}` : `**${quote(channel.name)}**`;

export const ofRole = defineListener('roleDelete', (role) => forget('role', role, `**${quote(role.name)}**`));

export const ofChannel = defineListener(
  'channelDelete',
  (channel) => !channel.isDMBased() && forget('channel', channel, nameOf(channel)),
);

export const ofThread = defineListener('threadDelete', (thread) => forget('channel', thread, nameOf(thread)));
