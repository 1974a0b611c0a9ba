import { once } from 'node:events';
import { Client, Events } from 'discord.js';
import { sweepUsersAndDms } from '../../../src/lib/discord/sweep';
import { dmWith } from '../../../src/sandbox/discord/channels';
import { sendMessage } from '../../../src/sandbox/discord/messages';
import { join } from '../../../src/sandbox/discord/members';
import { rig } from '../../sandbox/discord/rig';

test('a sweep forgets strangers and idle DMs, and keeps members and DMs in use', async () => {
  const { discord, world, guild, member } = await rig();
  const [stranger, quiet, talker] = ['Stranger', 'Quiet', 'Talker'].map(
    (name) => join(world, guild, world.createUser(name)).user,
  );
  const client = new Client({ intents: ['Guilds', 'DirectMessages'], rest: { api: discord.apiUrl } });
  try {
    await Promise.all([once(client, Events.ClientReady), client.login(discord.token)]);
    await client.guilds.cache.get(guild.id)!.members.fetch(member.user.id);
    await client.users.fetch(stranger!.id);
    const [idle, busy] = [await client.users.createDM(quiet!.id), await client.users.createDM(talker!.id)];
    const names = () => client.users.cache.map(({ username }) => username).sort();

    sweepUsersAndDms(client);
    expect(names()).toEqual(['Porter', 'member', 'quiet', 'talker']);
    const heard = once(client, Events.MessageCreate);
    sendMessage(world, talker!, dmWith(world, talker!), { content: 'Still here' });
    await heard;
    sweepUsersAndDms(client);
    expect(names()).toEqual(['Porter', 'member', 'talker']);
    expect([idle, busy].map(({ id }) => client.channels.cache.has(id))).toEqual([false, true]);
  } finally {
    await client.destroy();
  }
});
