import { takeStep, TOUR } from '../../src/sandbox/demo/tour';
import { Deployment } from '../../src/sandbox/deployment';
import { flatten } from '../../src/sandbox/discord/components';
import type { Exchange } from '../../src/sandbox/discord/rest';
import { slashEntries } from '../../src/sandbox/discord/slash';
import { SandboxStorage } from '../../src/sandbox/storage';
import { perform, request, type Action } from '../../src/sandbox/web/actions';
import { describeShared } from '../support/shared';
import { emptyFolder } from './launch';
import { readSpec } from './openapi';

const LINES = [
  '!pressf the old wiki',
  '!mute @Demo Member 1h Too loud',
  '!unmute @Demo Member',
  '!purge 3',
  '!kick @Newcomer 1',
  '!ban @Demo Member 1d Spoilers',
  '!unban demo_member',
];

async function useEverything(stage: Deployment) {
  const { people, channels } = stage.demo;
  const act = async (action: Action, channel = channels.general) => {
    const result = await perform(stage, request.parse({ user: people.admin.id, channel: channel.id, action }));
    await stage.settle();
    expect([action, result?.error]).toEqual([action, undefined]);
    return result;
  };

  for (const { label } of Object.values(TOUR).flat()) await takeStep(stage, label);
  for (const channel of [channels.verify, channels.roles]) {
    for (const { id: message, components } of [...channel.messages.values()]) {
      for (const customId of flatten(components).flatMap((part) => part.custom_id ?? [])) {
        const { modal } = (await act({ type: 'use', message, customId }, channel)) ?? {};
        if (!modal) continue;
        const names = flatten(modal.components).flatMap((part) => part.custom_id ?? []);
        const fields = Object.fromEntries(names.map((name) => [name, 'abcd-efgh-jkmn']));
        await act({ type: 'submit', interaction: modal.interaction, fields }, channel);
      }
    }
  }
  for (const content of LINES) await act({ type: 'say', content });
  for (const { name, options } of slashEntries(stage.discord.world, people.admin, channels.general)) {
    const focused = options.find(({ autocomplete }) => autocomplete)?.name;
    if (focused) await act({ type: 'slash', name, values: { [focused]: '' }, focused });
    if (!options.some(({ required }) => required)) await act({ type: 'slash', name, values: {} });
  }
}

describeShared('discord/openapi.json', "the bot's own requests", (file) => {
  test("fit Discord's description through the tour, buttons, modals, moderation and slash commands", async () => {
    process.env.HTTP_PORT = '0';
    const stage = new Deployment(new SandboxStorage(emptyFolder()));
    const exchanges: Exchange[] = [];
    stage.discord.on('exchange', (exchange) => exchanges.push(exchange));
    try {
      await stage.open();
      await useEverything(stage);
    } finally {
      await stage.close();
    }
    const kinds = new Set(exchanges.map(({ method, path }) => `${method} ${path.replace(/\d{17,}/g, '_')}`));
    expect([...kinds]).toEqual(
      expect.arrayContaining([
        'PUT /applications/_/commands',
        'PUT /guilds/_/members/_/roles/_',
        'PATCH /guilds/_/members/_',
        'DELETE /guilds/_/members/_',
        'PUT /guilds/_/bans/_',
        'POST /channels/_/messages/bulk-delete',
      ]),
    );
    expect(exchanges.flatMap(readSpec(file).faultsOf)).toEqual([]);
    // A ban first asks whether there is one already, and someone who is unbanned shares no server with the bot.
    expect(exchanges.filter(({ status = 0 }) => status >= 400)).toMatchObject([
      { method: 'GET', answer: { code: 10026 } },
      { body: { content: expect.stringContaining('unbanned') }, answer: { code: 50278 } },
    ]);
    expect(stage.bot!.stderr).not.toContain('ERROR');
  }, 300_000);
});
