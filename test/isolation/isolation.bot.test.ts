import { type Outcome, type Person, type Posted, testBot } from 'porterbot/testing';
import { IdentityProvider } from '../../src/sandbox/identity-provider';
import { type Lab, startLab } from '../../src/sandbox/lab';
import { startNetBox } from '../../src/sandbox/netbox';
import { scratch } from '../plugins/topology/networks';
import { type Call, controlCalls, modalCall, prefixCall, slashCalls } from './calls';
import { CENSUS_PLUGIN, censusOf, type Command, rowsOf } from './census';
import { furnish, HIDDEN, type Home, LOCAL } from './furnish';

jest.setTimeout(600_000);

let lab: Lab;
let netbox: Awaited<ReturnType<typeof startNetBox>>;
const provider = new IdentityProvider({ redirectUris: () => [] });
const bot = testBot({
  pluginsDir: CENSUS_PLUGIN,
  env: () => ({ TOPOLOGY_INVENTORY: lab.inventory, ...netbox.env, ...provider.env() }),
});

let home: Home;
let commands: Command[];
let componentIds: string[];
let commandCalls: Call[];
let controls: (Call & { id: string })[];
const carriers = new Map<string, Posted>();

beforeAll(async () => {
  [lab, netbox] = await Promise.all([startLab(scratch()), startNetBox(), provider.start()]);
  home = await furnish(bot);
  const census = await censusOf(bot);
  commands = census.commands.filter(({ isGroup }) => !isGroup);
  componentIds = census.components.map(({ id }) => id);
  commandCalls = commands.flatMap((command) => [prefixCall(command, home), ...slashCalls(command, home)]);
  const posted = [home.staffRoom, home.logRoom, home.general, home.victim.dm].flatMap(({ fromBot }) => fromBot);
  controls = [
    ...controlCalls(posted, ({ room }) => carriers.get(room.id)!),
    ...census.components.filter(({ form }) => form).map((modal) => modalCall(modal, home)),
  ];
});
afterAll(() => Promise.all([lab.close(), netbox.close(), provider.stop()]));

/** These count and record attempts, or belong to the process, and so have to change. */
const LEDGERS = ['access_log', 'meta', 'signal_state', 'verification_sending', 'welcome_day'];

/** The rows that belong to the furnished server, or to no server. */
async function stored() {
  // A schedule renews its own job, and the caller's own `privacy delete` has the database file rebuilt.
  const isWatched = ({ guildId, jobKey }: any) =>
    guildId === home.server.id || (!/^\d{15,}$/.test(guildId ?? '') && !['schedule', 'vacuum'].includes(jobKey));
  // All who opted out share a row.
  const apart = (row: any) => (row.name === 'sass.opt-outs' ? Object.keys(row.value.members) : [row]);
  // `privacy delete` leaves the bare time of the caller's own join there.
  const textOf = (row: any) => JSON.stringify(row, (key, value) => (key === 'erasedJoins' ? undefined : value));
  return Object.entries(await rowsOf(bot))
    .filter(([table]) => !LEDGERS.includes(table))
    .flatMap(([table, rows]) =>
      rows
        .filter(isWatched)
        .flatMap(apart)
        .map((row) => `${table} ${textOf(row)}`),
    );
}

const onDiscord = () =>
  JSON.stringify([home.server.audit.length, home.staffRoom.messages.map(String), home.victim.roles]);

/** All that the caller can read of an outcome. */
function shown({ heard, modal, choices }: Outcome) {
  const seen = heard.filter(({ channelId }) => channelId !== home.logRoom.id);
  return JSON.stringify([
    seen.map((one) => [one.text, one.buttons, one.selects, one.files.map(({ text }) => text)]),
    modal,
    choices,
  ]);
}

/** Enough people to make the calls within the rate limit, each with a message of the bot's to carry controls. */
async function crowd(calls: Call[], make: () => Promise<Person>) {
  const arrive = async () => {
    const person = await make();
    carriers.set(person.room.id, (await person.says('!hello')).reply);
    return person;
  };
  return Promise.all(Array.from({ length: Math.ceil(calls.length / 15) }, arrive));
}

/** Makes every call, and lists the calls whose answers hold any of `secrets`, and the rows that came and went. */
async function sweep(calls: Call[], people: Person[], secrets: string[]) {
  const [before, discordBefore] = [await stored(), onDiscord()];
  [netbox.requests.length, lab.commands.length] = [0, 0];
  const outcomes: [Call, Outcome][] = [];
  // The people act side by side, and so share each wait for the bot to settle.
  const makeCalls = async (person: Person, first: number) => {
    for (const call of calls.filter((_, index) => index % people.length === first)) {
      const outcome = await call.by(person);
      if (outcome) outcomes.push([call, outcome]);
    }
  };
  await Promise.all(people.map(makeCalls));
  const reports = (matches: (outcome: Outcome) => unknown) =>
    outcomes.filter(([, outcome]) => matches(outcome)).map(([, outcome]) => outcome.report());
  expect(reports(({ text }) => /error id|too fast|slow down/i.test(text))).toEqual([]);

  const after = await stored();
  return {
    outcomes,
    // An answer may repeat what was typed.
    leaks: reports((outcome) => {
      const typed = /^Said:.*/.exec(outcome.report())![0];
      return secrets.some((secret) => shown(outcome).includes(secret) && !typed.includes(secret));
    }),
    gone: before.filter((row) => !after.includes(row)),
    added: after.filter((row) => !before.includes(row)),
    discordChanged: onDiscord() !== discordBefore,
    reachedNetwork: netbox.requests.length + lab.commands.length > 0,
  };
}

const UNTOUCHED = { leaks: [], gone: [], added: [], discordChanged: false, reachedNetwork: false };

test('the calls cover every button, select and modal', () => {
  expect([...new Set(controls.map(({ id }) => id))].sort()).toEqual([...componentIds].sort());
});

test('an outsider, by DM, learns and changes nothing', async () => {
  const calls = [...commandCalls, ...controls];
  // Discord carries DMs only between those who share a server.
  const { server } = await bot.club({ name: 'Elsewhere' });
  const people = await crowd(calls, async () => {
    const stranger = await server.join('Outsider');
    return stranger.in(stranger.dm);
  });
  expect(await sweep(calls, people, [HIDDEN, LOCAL])).toMatchObject(UNTOUCHED);
});

test("another server's admin learns and changes nothing from there", async () => {
  const { admin, server } = await bot.club({ name: 'Elsewhere' });
  await admin.says(`!verification setup ${await server.createRole('Verified')} uni.example`);
  carriers.set(admin.room.id, (await admin.says('!hello')).reply);
  const calls = [...controls, ...commandCalls.filter(({ command }) => command!.path !== 'plugins disable')];
  expect(await sweep(calls, [admin], [HIDDEN, LOCAL])).toMatchObject(UNTOUCHED);
});

test("another network server has none of this one's scans, feeds or plans", async () => {
  const { admin } = await bot.club({ name: 'Elsewhere', network: true });
  carriers.set(admin.room.id, (await admin.says('!hello')).reply);
  const isOwn = (path: string) => /^(?:topology (?!scan|watch)|feed)/.test(path);
  const calls = [...controls, ...commandCalls.filter(({ command }) => isOwn(command!.path))];
  expect(await sweep(calls, [admin], [HIDDEN, LOCAL, 'SW4'])).toMatchObject(UNTOUCHED);
});

describe.each(['a member', 'a member who is an admin and a controller elsewhere'])('%s', (kind) => {
  const isOpen = ({ command }: Call) => command?.audience === 'everyone';
  const newcomers = async (calls: Call[]) => {
    const elsewhere = kind === 'a member' ? undefined : await bot.club({ name: 'Elsewhere' });
    await elsewhere?.controlRole.grant('Administrator');
    return crowd(calls, async () => {
      const person = await home.server.join('Visitor');
      await elsewhere?.server.join(person, { roles: [elsewhere.controlRole] });
      return person;
    });
  };

  test('is refused every closed command', async () => {
    const calls = commandCalls.filter((call) => !isOpen(call));
    const result = await sweep(calls, await newcomers(calls), [HIDDEN]);
    expect(result).toMatchObject(UNTOUCHED);
    const unrefused = result.outcomes.filter(
      ([, { text, choices }]) => !/You can't use/.test(text) && choices?.length !== 0,
    );
    expect(unrefused.map(([, outcome]) => outcome.report())).toEqual([]);
  });

  test('changes only what is their own, with open commands and any control', async () => {
    const calls = [...commandCalls.filter(isOpen), ...controls];
    const people = await newcomers(calls);
    const { added, gone, ...result } = await sweep(calls, people, [HIDDEN]);
    const ofOthers = (rows: string[]) => rows.filter((row) => !people.some(({ id }) => row.includes(id)));
    expect({ ...result, added: ofOthers(added), gone: ofOthers(gone) }).toMatchObject(UNTOUCHED);
    expect(people.flatMap(({ roles }) => roles)).toEqual([]);
  });
});

/** These take away what other calls name. */
const LAST = ['rolemenu delete', 'kick', 'ban', 'unban', 'plugins disable'];

// Last, since it wrecks the server.
test("the same calls are well formed, and in the admin's hands trip every check above", async () => {
  const calls = commands
    .toSorted((a, b) => LAST.indexOf(a.path) - LAST.indexOf(b.path))
    .map((command) => prefixCall(command, home));
  const result = await sweep(calls, [home.admin], [HIDDEN]);
  expect(result.outcomes.filter(([, { text }]) => text.includes('Usage:')).map(([, one]) => one.report())).toEqual([]);
  for (const [key, untouched] of Object.entries(UNTOUCHED)) expect(result).not.toHaveProperty(key, untouched);
});
