import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ApplicationCommandOptionType as Type } from 'discord-api-types/v10';
import { type Person, testBot } from 'porterbot/testing';
import { scratch } from '../plugins/topology/networks';
import { prefixCall, slashCalls } from './calls';
import { CENSUS_PLUGIN, censusOf, type Command, rowsOf } from './census';
import { HIDDEN } from './furnish';

jest.setTimeout(120_000);

const inventory = join(scratch(), 'hosts.yaml');
writeFileSync(inventory, 'sw1: { hostname: 127.0.0.1, port: 1 }\n');
const bot = testBot({ pluginsDir: CENSUS_PLUGIN, env: { TOPOLOGY_INVENTORY: inventory } });

type Taken = { command: Command; option: Command['options'][number] };

let commands: Command[];
let taken: Taken[];

beforeAll(async () => {
  await bot.start();
  commands = (await censusOf(bot)).commands.filter(({ isGroup }) => !isGroup);
  taken = commands.flatMap((command) => command.options.map((option) => ({ command, option })));
});

const nameOf = ({ command, option }: Taken) => `${command.path} <${option.name}>`;
const withUse = (use: string) => taken.filter(({ option }) => option.use === use);

/** A server with a manager: an admin who neither outranks every role nor sees every channel. */
async function setting() {
  const club = await bot.club({ network: true });
  const { server, admin, controlRole } = club;
  const [hobby, verified] = [await server.createRole('Hobby'), await server.createRole('Verified')];
  const managers = await server.createRole('Managers', { permissions: ['ManageGuild'], above: controlRole });
  const manager = await server.join('Manager', { roles: [managers] });
  const staffRoom = await server.createChannel(`${HIDDEN}-staff`);
  await staffRoom.overwrite(server.me, { allow: ['ViewChannel'] });
  await staffRoom.overwrite(server.everyone, { deny: ['ViewChannel'] });
  await admin.says(`!verification setup ${verified} uni.example`);
  await admin.says('!rolemenu create Pick Hobby');
  await admin.says('!sass add teatime Milk?');
  const note = (await admin.says('A note')).message!;
  const aims = { staffRoom: club.general, victim: club.member, hobby, note, code: 'AAAA-AAAA' };

  const settings = async () => (await rowsOf(bot)).settings!.filter(({ guildId }) => guildId === server.id);

  /** Runs the command in both forms with these values, and lists the answers that do not match. */
  async function unlike(answer: RegExp, person: Person, command: Command, values: object) {
    const reports: string[] = [];
    for (const call of [prefixCall(command, aims, values), slashCalls(command, aims, values)[0]!]) {
      const outcome = await call.by(person);
      if (!outcome || !answer.test(outcome.text)) reports.push(outcome?.report() ?? `${command.path} was not sent`);
    }
    return reports;
  }

  /** Expects that each of the options refuses each value, and that nothing is stored. */
  async function expectRefusals(options: Taken[], person: Person, refusals: [unknown, RegExp][], more = {}) {
    const before = await settings();
    const reports: string[] = [];
    for (const { command, option } of options) {
      for (const [value, answer] of refusals) {
        reports.push(...(await unlike(answer, person, command, { ...more, [option.name]: value })));
      }
    }
    expect([options.length > 0, reports]).toEqual([true, []]);
    expect(await settings()).toEqual(before);
  }
  return { ...club, manager, managers, verified, staffRoom, aims, settings, unlike, expectRefusals };
}

describe('declarations', () => {
  // Whoever adds to these lists vouches that the command neither hands out the role nor reads or posts in the channel,
  // or else that it has a guard of its own, with a test.
  test('each role or channel option has a guarding `use`, or is listed here', () => {
    const unguarded = taken.filter(
      ({ option: { type, itemType, name, use } }) =>
        use !== 'give' &&
        use !== 'post' &&
        ([Type.Role, Type.Channel, Type.Mentionable].includes(itemType ?? type) || /role|channel|target/.test(name)),
    );
    expect(unguarded.map(nameOf).sort()).toEqual([
      'access allow <target>',
      'access clear <target>',
      'access deny <target>',
      'access why <channel>',
      'automod exempt channel <channel>',
      'automod exempt role <role>',
      'automod trap <channel>',
      'autorole remove <role>',
      'config bare <channel>',
      'config control-role add <role>',
      'config control-role remove <role>',
      'config protected-roles deny <role>',
      'feed remove <channel>',
      'lockdown end <channels>',
      'lockdown start <channels>',
      'modlog ignore <channel>',
      'modlog watch <channel>',
      'rolemenu remove <role>',
      'sass set ignore <channel>',
      'sass set unignore <channel>',
      'verification adopt <role>',
      'verification domain remove <role>',
      'verification guest-role <role>',
      'welcome after <role>',
    ]);
  });
});

describe('channels', () => {
  test('no option takes a hidden channel, or a private thread that its user is not in', async () => {
    const { manager, general, staffRoom, server, expectRefusals } = await setting();
    const thread = await general.createThread(`${HIDDEN}-thread`, { private: true, members: [server.me] });
    const options = taken.filter(({ option }) => option.type === Type.Channel || /channel|target/.test(option.name));
    const refusal = /I found no (?:role, member or )?channel|no such rule/;
    await expectRefusals(options, manager, [
      [staffRoom, refusal],
      [thread, refusal],
    ]);
  });

  test('no option has the bot post where its user cannot', async () => {
    const { manager, managers, general, server, expectRefusals } = await setting();
    const [news, voice] = [
      await server.createChannel('news'),
      await server.createChannel('talk', { type: 'GuildVoice' }),
    ];
    await news.overwrite(managers, { deny: ['SendMessages'] });
    await voice.overwrite(managers, { deny: ['Connect'] });
    const locked = await general.createThread('closed');
    await locked.archive({ locked: true });
    const rooms = [news, voice, locked];
    await expectRefusals(
      withUse('post'),
      manager,
      rooms.map((room) => [room, /You can't post/]),
    );
    expect(rooms.flatMap(({ fromBot }) => fromBot)).toEqual([]);
  });

  test('a channel that is hidden from the bot is refused with the cause, and never called by its stand-in name', async () => {
    const { admin, manager, server, expectRefusals } = await setting();
    const [room, doomed] = [await server.createChannel('private'), await server.createChannel('doomed')];
    await admin.says(`!setwelcome ${doomed}`);
    await Promise.all([room.hideFromBot(), doomed.hideFromBot()]);
    const options = taken.filter(({ option }) => option.type === Type.Channel);
    await expectRefusals(options, manager, [[room, /hidden from me/]]);

    await expect(admin.says('!rolemenu create Pick Hobby')).toBeAnswered('could not check', `${room}`);
    const doctor = await admin.slash('doctor');
    expect(doctor.text).toMatch(/could not check.*2 channels/);
    const { choices } = await admin.autocompletes('access allow', { command: 'roll', target: '' });
    await doomed.delete();
    expect(admin.dm.fromBot.at(-1)?.text).toContain(doomed.id);
    expect(JSON.stringify([doctor.text, choices, admin.dm.fromBot.map(({ text }) => text)])).not.toContain('hidden_');
  });

  test('no command lets a controller read, change or end what is set up in a hidden channel', async () => {
    const { admin, officer, staffRoom, aims, settings } = await setting();
    const staff = admin.in(staffRoom);
    const note = (await staff.says(`${HIDDEN} note`)).message!;
    for (const command of [
      `setwelcome ${staffRoom} ${HIDDEN} greeting`,
      `welcome farewell ${staffRoom} ${HIDDEN} farewell`,
      `reactionrole add ${note.link} 🎲 Hobby`,
      `rolemenu create ${HIDDEN} Hobby`,
      `feed add ${staffRoom} site:${HIDDEN}`,
      `topology watch ${staffRoom}`,
    ]) {
      await staff.says(`!${command}`);
    }
    const state = async () => [
      staffRoom.messages.map(({ text, buttons, reactions }) => [text, buttons, reactions]),
      JSON.stringify(await settings())
        .match(new RegExp(`${staffRoom.id}|${HIDDEN}`, 'g'))
        ?.sort(),
    ];
    const before = await state();
    expect(before[1]).toHaveLength(10);

    const leaks: string[] = [];
    for (const command of commands.filter(({ audience }) => [audience].flat().includes('controllers'))) {
      for (const call of slashCalls(command, { ...aims, note }, {})) {
        const outcome = await call.by(officer);
        const shown = JSON.stringify([outcome?.text, outcome?.choices]);
        if (shown.includes(HIDDEN) || shown.includes(note.id)) leaks.push(outcome!.report());
      }
    }
    for (const command of ['topology watch off', `feed remove ${staffRoom}`, 'welcome off']) {
      await expect(officer.says(`!${command}`)).toBeAnswered("You can't");
    }
    expect(leaks).toEqual([]);
    expect(await state()).toEqual(before);
  });
});

describe('roles to hand out', () => {
  async function withNetworkRole() {
    const scene = await setting();
    const network = await scene.server.createRole('Network');
    await scene.admin.says(`!config control-role add ${network} netbox`);
    return { ...scene, network };
  }

  test('no option takes a role above its user, or one that can moderate', async () => {
    const { manager, managers, server, expectRefusals } = await withNetworkRole();
    await expectRefusals(withUse('give'), manager, [
      [await server.createRole('Senior', { above: managers }), /not below your highest role/],
      [await server.createRole('Mods', { permissions: ['BanMembers'] }), /never hand out/],
    ]);
  });

  test('a protected role is refused to a controller, also with --force, and to an admin until then', async () => {
    const { officer, manager, network, verified, expectRefusals } = await withNetworkRole();
    const options = withUse('give');
    await expectRefusals(options, officer, [[network, /Only an admin|only for admins/]], { force: true });
    await expectRefusals(options, manager, [[network, /⚠️.*control role.*--force/]]);
    const ofOthers = options.filter(({ command }) => command.plugin !== 'verification');
    await expectRefusals(ofOthers, manager, [[verified, /⚠️.*`verification`.*--force/]]);
  });

  test('an admin can override that', async () => {
    const { manager, server, unlike } = await withNetworkRole();
    for (const { command, option } of withUse('give')) {
      const role = await server.createRole(command.path);
      await manager.says(`!config control-role add ${role} netbox`);
      const values = { [option.name]: role, force: true };
      expect(await unlike(/all the same|may now|Saved/, manager, command, values)).toEqual([]);
    }
  });
});
