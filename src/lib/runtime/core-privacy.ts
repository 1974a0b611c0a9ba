import { IsNull, Like, Not } from 'typeorm';
import { AccessLog, ERASED_USER, saveAccessLog } from '../access/log';
import { ConsoleTokens } from '../console/tokens';
import { database } from '../database/database';
import { Jobs } from '../jobs/table';
import { Notices } from '../messages/notices';
import type { PrivacyHooks } from '../plugins/plugin';
import { declared } from '../plugins/registry';
import { SettingsHistory } from '../settings/history';
import { StoredSettings } from '../settings/store';

const dateOf = (time: number | null): string | null => (time === null ? null : new Date(time).toISOString());

/** Matches the id alone or within a text such as a mention, but not within a longer number. */
const patternOf = (userId: string): RegExp => new RegExp(`(?<!\\d)${userId}(?!\\d)`);

/** Each place in a JSON value that names the id: as a key, with what is stored under it, or in a text. */
function* placesOf(id: RegExp, value: unknown, path: string[] = []): Generator<{ path: string[]; value: unknown }> {
  if (typeof value === 'string' && id.test(value)) yield { path, value };
  if (typeof value !== 'object' || value === null) return;
  for (const [key, item] of Object.entries(value)) {
    if (id.test(key)) yield { path: [...path, key], value: item };
    else yield* placesOf(id, item, [...path, key]);
  }
}

/** Every plugin's settings are searched, so access rules and opt-outs need no hook of their own. */
async function settingsAbout(userId: string): Promise<object[]> {
  const rows = await database
    .read(StoredSettings)
    .createQueryBuilder('settings')
    .where('settings.value LIKE :id', { id: `%${userId}%` })
    .getMany();
  return rows.flatMap(({ guildId, name, value }) =>
    [...placesOf(patternOf(userId), value)].map((place) => ({ guildId, name, ...place })),
  );
}

/** The changes of settings that the user made, and the places in those of others that name them. */
async function changesAbout(userId: string): Promise<object[]> {
  const rows = await database
    .read(SettingsHistory)
    .createQueryBuilder('history')
    .where('history.userId = :userId OR history.differences LIKE :id', { userId, id: `%${userId}%` })
    .orderBy('history.at')
    .getMany();
  return rows.flatMap(({ userId: authorId, at, ...row }): object[] => {
    if (authorId === userId) return [{ ...row, at: dateOf(at) }];
    const places = [...placesOf(patternOf(userId), row.differences)];
    return places.map((place) => ({ guildId: row.guildId, at: dateOf(at), ...place }));
  });
}

async function jobsAbout(userId: string): Promise<object[]> {
  const id = patternOf(userId);
  const rows = await database.read(Jobs).find({
    where: [{ userId }, { jobKey: Like(`%${userId}%`) }, { payload: Like(`%${userId}%`) }],
    order: { id: 'ASC' },
  });
  return rows
    .filter((row) => id.test(`${row.userId} ${row.jobKey} ${row.payload}`))
    .map((row) => {
      const job = declared('jobs').find(({ name }) => name === row.name);
      // A secret payload may be a verification code, and a job that belongs to someone else holds their data, so both
      // are hidden.
      const isShown = row.userId === userId && job && !job.secret;
      return {
        guildId: row.guildId,
        name: row.name,
        description: job?.description,
        dueAt: dateOf(row.runAt),
        failure: row.lastError,
        data: isShown ? (JSON.parse(row.payload) as unknown) : undefined,
      };
    });
}

async function noticesAbout(userId: string): Promise<object[]> {
  const rows = await database.read(Notices).findBy({ subject: Like(`%${userId}%`) });
  return rows
    .filter(({ subject }) => patternOf(userId).test(subject))
    .map(({ guildId, subject, sentAt }) => ({ guildId, subject, sentAt: dateOf(sentAt) }));
}

async function consoleSignInsOf(userId: string): Promise<object[]> {
  const rows = await database.read(ConsoleTokens).findBy({ userId });
  return rows.map(({ guildId, kind, createdAt }) => ({ guildId, kind, createdAt: dateOf(createdAt) }));
}

export const corePrivacy: PrivacyHooks = {
  async export(userId) {
    await saveAccessLog();
    const uses = await database.read(AccessLog).find({ where: { userId }, order: { id: 'ASC' } });
    return {
      commands: uses.map(({ guildId, channelId, command, refusal, at }) => ({
        guildId,
        channelId,
        command,
        refusal,
        at: dateOf(at),
      })),
      settings: await settingsAbout(userId),
      changesOfSettings: await changesAbout(userId),
      consoleSignIns: await consoleSignInsOf(userId),
      jobs: await jobsAbout(userId),
      noticesToAdmins: await noticesAbout(userId),
    };
  },

  async erase(userId) {
    await saveAccessLog();
    await database.write(null, async (tx) => {
      await tx.table(Jobs).delete({ userId });
      await tx.table(ConsoleTokens).delete({ userId });
      await tx.table(AccessLog).delete({ userId, refusal: Not(IsNull()) });
      // Entries for commands that ran are anonymised, not deleted, so that a server still sees that something was done.
      await tx.table(AccessLog).update({ userId }, { userId: ERASED_USER });
      await tx.table(SettingsHistory).update({ userId }, { userId: ERASED_USER });
    });
  },
};
