import { container } from '@sapphire/framework';
import { defineJob, inTurn, pacer, send } from 'porterbot';
import { NETBOX_CHANGE, type NetBoxChange } from 'porterbot/netbox';
import type { Notice } from './notice';
import { feedChannelsOf } from './settings';

declare module 'discord.js' {
  interface ClientEvents {
    [NETBOX_CHANGE]: [change: NetBoxChange];
  }
}

export const postNotice = defineJob<Notice & { channelId: string; nonce: string }>({
  name: 'netbox.post',
  description: 'Post a NetBox change',
  // One attempt every two minutes, for a day.
  attempts: 720,
  // If the job waited while the bot is out of the server, a month of notices would be posted on its return.
  runsWhileRemoved: true,
  async run({ channelId, nonce, embed, file }, { guildId }) {
    // The feed may have been stopped while this waited.
    if (!guildId || !feedChannelsOf(guildId).some((feed) => feed.channelId === channelId)) return;
    const files = file ? [{ name: 'changes.txt', data: file }] : [];
    await inTurn(`netbox:post:${channelId}`, () => send(channelId, { embeds: [embed], files, nonce }));
  },
});

export const hasListeners = (): boolean => container.client.listenerCount(NETBOX_CHANGE) > 0;

export const announceChanges = defineJob<NetBoxChange[]>({
  name: 'netbox.announce',
  description: "Tell other plugins of NetBox's changes",
  secret: true,
  async run(changes) {
    const pace = pacer();
    for (const change of changes) {
      container.client.emit(NETBOX_CHANGE, change);
      if (pace.due()) await pace.rest();
    }
  },
});
