import { submitModal, useComponent } from '../../../src/sandbox/discord/controls';
import { createEmoji } from '../../../src/sandbox/discord/guilds';
import { react, vote } from '../../../src/sandbox/discord/reactions';
import { routeNames } from '../../../src/sandbox/discord/rest';
import { describeShared } from '../../support/shared';
import { readSpec } from '../openapi';
import { button, field, rig, row, upload } from './rig';

async function walkEveryRoute() {
  const r = await rig(['Administrator']);
  const { world, server, messages, target, member, channel, low } = r;
  const ok = async (line: string, body?: unknown) => {
    const { verdict, json } = await r.call(line, body, { 'x-audit-log-reason': 'A%20reason' });
    expect([line, verdict]).toEqual([line, 'ok']);
    return json;
  };
  const get = async (...paths: string[]) => {
    for (const path of paths) await ok(`GET ${path}`);
  };
  const user = member.user.id;
  const wave = createEmoji(world, r.guild, 'wave', true);

  await get('/gateway', '/gateway/bot', '/applications/@me', '/oauth2/applications/@me');
  await get('/users/@me', `/users/${user}`, '/users/@me/guilds');
  await ok('POST /users/@me/channels', { recipient_id: user });
  for (const path of [r.commands, `/applications/${world.bot.id}${server}/commands`]) {
    const options = [{ type: 4, name: 'n', description: 'N', choices: [{ name: 'One', value: 1 }] }];
    await ok(`PUT ${path}`, [{ name: 'a', description: 'A', default_member_permissions: '32', options }]);
    const { id } = await ok(`POST ${path}`, { name: 'b', description: 'B' });
    await ok(`PATCH ${path}/${id}`, { description: 'C' });
    await get(path, `${path}/${id}`);
    await ok(`DELETE ${path}/${id}`);
  }

  const rules = `${server}/auto-moderation/rules`;
  const keywords = { trigger_type: 1, event_type: 1, trigger_metadata: { keyword_filter: ['a*'] } };
  const rule = await ok(`POST ${rules}`, { ...keywords, name: 'R', actions: [{ type: 1 }] });
  await ok(`PATCH ${rules}/${rule.id}`, { enabled: true, exempt_roles: [low.id] });
  r.guild.invites = ['club'];
  await get(rules, '/invites/club');
  await ok(`DELETE ${rules}/${rule.id}`);

  const said = r.say('Hello');
  const select = { type: 3, custom_id: 's', options: [{ label: 'A', value: 'a', emoji: { name: '🔥' } }] };
  const rich = {
    content: `<@${user}>`,
    embeds: [{ title: 'T', fields: [{ name: 'a', value: 'b' }], image: { url: 'attachment://0.png' } }],
    components: [row(button('b')), row(select), row({ type: 6, custom_id: 'r' })],
    message_reference: { message_id: said.id },
    nonce: 'n',
  };
  const { id } = await ok(`POST ${messages}`, upload(rich, 5, 5));
  const message = `${messages}/${id}`;
  await ok(`PATCH ${message}`, { content: 'Edited' });
  await ok(`POST /channels/${channel.id}/typing`);
  await ok(`PUT ${message}/reactions/🔥/@me`);
  await ok(`PUT ${message}/reactions/wave:${wave.id}/@me`);
  react(world, member.user, channel.messages.get(id)!, { id: null, name: '🔥' });
  await get(messages, message, `${message}/reactions/🔥`);
  for (const tail of ['/🔥/@me', `/🔥/${user}`, '/🔥', '']) await ok(`DELETE ${message}/reactions${tail}`);
  await ok(`PUT ${messages}/pins/${id}`);
  await ok(`DELETE ${messages}/pins/${id}`);
  const poll = await ok(`POST ${messages}`, {
    poll: { question: { text: 'Q' }, answers: [{ poll_media: { text: 'A' } }] },
  });
  vote(world, member.user, channel.messages.get(poll.id)!, 1);
  await get(`/channels/${channel.id}/polls/${poll.id}/answers/1`);
  await ok(`POST /channels/${channel.id}/polls/${poll.id}/expire`);

  const { callback, webhook } = await r.slash();
  await ok(`${callback}?with_response=true`, { type: 4, data: { content: 'Hi', flags: 64 } });
  const followUp = await ok(`POST ${webhook}?wait=true`, { content: 'More' });
  for (const path of [`${webhook}/messages/@original`, `${webhook}/messages/${followUp.id}`]) {
    await get(path);
    await ok(`PATCH ${path}`, { content: 'Changed' });
    await ok(`DELETE ${path}`);
  }
  await ok((await r.slash('text')).callback, { type: 8, data: { choices: [{ name: 'a', value: 'a' }] } });
  const click = useComponent(world, member.user, channel.messages.get(id)!, 'b');
  await ok(`${r.latest().callback}?with_response=true`, {
    type: 9,
    data: { custom_id: 'm', title: 'M', components: [field('f')] },
  });
  submitModal(world, click, { f: 'x' });
  await ok(`${r.latest().callback}?with_response=true`, { type: 4, data: { content: 'Thanks' } });

  const made = await ok(`POST ${server}/channels`, {
    name: 'new',
    permission_overwrites: [{ id: low.id, type: 0, deny: 1024 }],
  });
  await ok(`PATCH /channels/${made.id}`, { topic: 'T' });
  await ok(`PUT /channels/${made.id}/permissions/${user}`, { type: 1, allow: 1024 });
  await ok(`DELETE /channels/${made.id}/permissions/${user}`);
  const thread = await ok(`POST /channels/${channel.id}/threads`, { name: 'thread', type: 11 });
  await ok(`POST ${message}/threads`, { name: 'thread' });
  await ok(`PUT /channels/${thread.id}/thread-members/${user}`);
  await get(`/channels/${thread.id}/thread-members/${user}`);
  await get(`/channels/${made.id}`, `/channels/${thread.id}`, `${server}/channels`, `${server}/threads/active`);
  await ok(`DELETE /channels/${made.id}`);
  await ok(`POST ${messages}/bulk-delete`, { messages: [said.id, poll.id] });
  await ok(`DELETE ${message}`);

  const role = await ok(`POST ${server}/roles`, { name: 'New' });
  await ok(`PATCH ${server}/roles/${role.id}`, { hoist: true });
  await ok(`PUT ${target}/roles/${role.id}`);
  await ok(`PATCH ${target}`, { nick: 'Nick', communication_disabled_until: new Date(Date.now() + 60_000) });
  await get(`${server}?with_counts=true`, `${server}/emojis`, `${server}/roles`, `${server}/roles/${role.id}`);
  await get(target, `${server}/members?limit=10`, `${server}/members/search?query=me`);
  await ok(`DELETE ${target}/roles/${role.id}`);
  await ok(`DELETE ${server}/roles/${role.id}`);
  await ok(`DELETE ${target}`);
  await ok(`PUT ${server}/bans/${user}`, {});
  await get(`${server}/bans`, `${server}/bans/${user}`, `${server}/audit-logs`);
  await ok(`DELETE ${server}/bans/${user}`, {});
  await ok(`PUT ${server}/incident-actions`, { invites_disabled_until: new Date(Date.now() + 60_000) });
  await get(server, `${server}/audit-logs?after=0`);

  await r.call(`POST ${messages}`, { embeds: [{ title: 'x'.repeat(257) }] });
  await r.call(`GET ${target}`);
  r.discord.intercept('GET /gateway', { status: 429 });
  await r.call('GET /gateway');
  await ok(`DELETE /users/@me${server}`);
  return r.exchanges;
}

describeShared('discord/openapi.json', "Discord's REST description", (file) => {
  const { faultsOf } = readSpec(file);

  test('holds for every route that the sandbox serves', async () => {
    const exchanges = await walkEveryRoute();
    const isWalked = (name: string) =>
      exchanges.some(({ method, path }) => new RegExp(`^${name.replace(/:\w+/g, '[^/]+')}$`).test(`${method} ${path}`));
    expect(routeNames.filter((name) => !isWalked(name))).toEqual([]);
    expect(exchanges.flatMap(faultsOf)).toEqual([]);
  });

  test.each([
    ['an answer that lacks a field', { method: 'GET', path: '/users/1', status: 200, answer: { id: '1' } }],
    [
      'a request of the wrong type',
      { method: 'POST', path: '/channels/1/messages/bulk-delete', status: 204, body: { messages: 1 } },
    ],
    ['a wrong status', { method: 'DELETE', path: '/channels/1/messages/2', status: 200 }],
    ['an unknown route', { method: 'GET', path: '/nowhere', status: 200 }],
  ])('catches %s', (_, exchange) => {
    expect(faultsOf({ query: {}, files: [], ...exchange })).toHaveLength(1);
  });
});
