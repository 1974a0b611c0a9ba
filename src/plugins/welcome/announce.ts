import { setTimeout as sleep } from 'node:timers/promises';
import type { Guild, User } from 'discord.js';
import {
  database,
  defineJob,
  fetchServer,
  inBackground,
  inTurn,
  isPluginOn,
  post,
  quote,
  SECOND,
  sendDm,
  type RichMessage,
  type Transaction,
} from 'porterbot';
import { welcomeSettings } from './settings';
import { Announcements, type Occasion } from './tables';
import { fill } from './template';

/** A burst ends after this long without a join. */
const DEBOUNCE_MS = 1.5 * SECOND;
const MAX_WAIT_MS = 10 * SECOND;
const MAX_BATCH_SIZE = 5000;

interface Person {
  userId: string;
  name: string;
}

export const personOf = ({ id, displayName }: User): Person => ({ userId: id, name: displayName });

/** Newcomers are mentioned and pinged. Those who left are named, since their mention would show as a number. */
export function compose(guild: Guild, occasion: Occasion, template: string, people: readonly Person[]): RichMessage {
  const isGreeting = occasion === 'greeting';
  const users = people.map(({ userId, name }) => (isGreeting ? `<@${userId}>` : `**${quote(name)}**`));
  return {
    content: fill(template, { users, server: guild.name, count: guild.memberCount }),
    ping: isGreeting ? people.map(({ userId }) => userId) : [],
  };
}

async function postWaiting(guildId: string, occasion: Occasion): Promise<void> {
  const where = { guildId, occasion };
  const waiting = await database.read(Announcements).find({ where, order: { id: 'ASC' }, take: MAX_BATCH_SIZE });
  if (waiting.length === 0) return;
  const settings = welcomeSettings.get(guildId);
  const channelId = occasion === 'greeting' ? settings.channelId : settings.farewellChannelId;
  const guild = channelId && isPluginOn(guildId, 'welcome') && (await fetchServer(guildId));
  const ids = waiting.map(({ id }) => id);
  if (guild) {
    const people = [...new Map(waiting.map((person) => [person.userId, person])).values()];
    const message = compose(guild, occasion, settings[occasion], people);
    await post({ guildId, channelId, what: `the ${occasion}` }, { ...message, nonce: `welcome:${ids.join()}` });
  }
  await database.write(guildId, (tx) => tx.table(Announcements).delete(ids));
  if (waiting.length === MAX_BATCH_SIZE) await postWaiting(guildId, occasion);
}

export const announceJob = defineJob<Occasion>({
  name: 'welcome.announce',
  description: 'Post a greeting or a farewell',
  run: async (occasion, { guildId }) =>
    guildId && inTurn(`welcome:${guildId}:${occasion}`, () => postWaiting(guildId, occasion)),
});

export const dmJob = defineJob<Person>({
  name: 'welcome.dm',
  description: 'Send a newcomer the welcome DM',
  async run(person, { id, guildId }) {
    const guild = guildId && isPluginOn(guildId, 'welcome') && (await fetchServer(guildId));
    const template = guild && welcomeSettings.get(guild.id).dm;
    if (template)
      await sendDm(person.userId, { ...compose(guild, 'greeting', template, [person]), nonce: `welcome:${id}` });
  },
});

const latest = new Map<string, symbol>();

async function postWhenQuiet(guildId: string, occasion: Occasion): Promise<void> {
  const [burst, mine] = [`${guildId}:${occasion}`, Symbol()];
  latest.set(burst, mine);
  await sleep(DEBOUNCE_MS);
  if (latest.get(burst) !== mine) return;
  latest.delete(burst);
  await database.write(guildId, (tx) => announceJob.enqueue(tx, occasion, { guildId, key: occasion }));
}

/** Has the user named in the next message. Its job is stored now, for a burst that goes on and for a crash. */
export async function announce(tx: Transaction, guildId: string, occasion: Occasion, user: User): Promise<void> {
  await tx.insertAll(Announcements, [{ guildId, occasion, ...personOf(user) }]);
  await announceJob.enqueue(tx, occasion, { guildId, key: occasion, at: Date.now() + MAX_WAIT_MS, ifWaiting: 'keep' });
  tx.afterCommit(() => inBackground(`the ${occasion}`, postWhenQuiet(guildId, occasion)));
}

/** The greeting and the DM, as far as the server has them. */
export async function greet(tx: Transaction, guildId: string, user: User): Promise<void> {
  const { channelId, dm } = welcomeSettings.get(guildId);
  if (channelId) await announce(tx, guildId, 'greeting', user);
  if (dm) await dmJob.enqueue(tx, personOf(user), { guildId, userId: user.id, key: user.id });
}
