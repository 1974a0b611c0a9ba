import type { Guild, User } from 'discord.js';
import {
  clip,
  code,
  custom,
  database,
  defineCommand,
  Mismatch,
  UserError,
  type Asker,
  type Suggestion,
} from 'porterbot';
import { IsNull } from 'typeorm';
import { enforce } from '../cases/enforce';
import { fetchBan } from '../cases/discord-actions';
import { namesOf } from '../user-label';
import { Cases } from '../tables';
import { confirm, reason } from './_sanction';

const PAGE = 1000;

const fold = (name: string): string => name.normalize('NFC').toLowerCase().replace(/^@/, '');

async function bannedAs(guild: Guild, name: string): Promise<User[]> {
  const found: User[] = [];
  for (let after: string | undefined; ;) {
    const page = await guild.bans.fetch({ limit: PAGE, after, cache: false });
    found.push(...page.map(({ user }) => user).filter((user) => namesOf(user).map(fold).includes(fold(name))));
    if (page.size < PAGE) return found;
    after = page.lastKey();
  }
}

/** Banned users are not members, so a name is looked for among the bans. */
async function parseBanned(typed: string, { guild }: Asker): Promise<User> {
  const id = /^(?:<@!?)?(\d{15,19})>?$/.exec(typed)?.[1];
  const found = guild && (id ? [(await fetchBan(guild, id))?.user] : await bannedAs(guild, typed));
  const [user, another] = found ?? [];
  const shown = code(clip(id ?? typed, 80));
  if (!user)
    throw new Mismatch(`${shown} is not banned here. Use an id, or the whole name, in quotes if it has spaces.`);
  if (another)
    throw new UserError(`Several banned users are called ${shown}. Use an id, such as ${user.id} or ${another.id}.`);
  return user;
}

async function suggestBanned(typed: string, { guild }: Asker): Promise<Suggestion[]> {
  if (!guild) return [];
  const where = { guildId: guild.id, action: 'ban', endedAt: IsNull() } as const;
  const bans = await database.read(Cases).find({ where, order: { number: 'DESC' }, take: PAGE });
  return bans
    .map(({ userId, userNames }) => ({ name: [...userNames, userId].join(' · '), value: String(userId) }))
    .filter(({ name }) => fold(name).includes(fold(typed)));
}

export default defineCommand({
  description: 'Lift a ban',
  needs: ['BanMembers'],
  botNeeds: ['BanMembers'],
  options: {
    member: custom({ description: 'The id or name of who is banned', parse: parseBanned, suggest: suggestBanned }),
    reason: { ...reason(), description: 'Why' },
  },
  examples: ['sam Appeal granted'],
  async run({ member: user, reason }, context) {
    await confirm(context, await enforce({ action: 'unban', by: context.member, user, isMember: false, reason }));
  },
});
