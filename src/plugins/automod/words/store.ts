import { database, defineSignal, inTurn, plural, UserError, type Transaction } from 'porterbot';
import { In } from 'typeorm';
import { MOST_WORDS } from '../limits';
import { Words } from '../tables';
import { WordList } from './word-list';

const ROWS_PER_READ = 2000;
const ROWS_PER_DELETE = 500;

const lists = new Map<string, WordList>();

const withListLock = <T>(guildId: string, work: () => Promise<T>): Promise<T> =>
  inTurn(`automod:words:${guildId}`, work);

/** The id of each entry's row. Entries are compared here, since a database may take `a` and `á` for the same. */
async function readRows(guildId: string, tx?: Transaction): Promise<Map<string, number>> {
  const ids = new Map<string, number>();
  for (let after = 0, more = true; more;) {
    const rows = await (tx?.table(Words) ?? database.read(Words))
      .createQueryBuilder('word')
      .select(['id', 'pattern'])
      .where('guildId = :guildId AND id > :after', { guildId, after })
      .orderBy('id')
      .limit(ROWS_PER_READ)
      .getRawMany<{ id: number; pattern: string }>();
    for (const { id, pattern } of rows) ids.set(pattern, (after = Number(id)));
    more = rows.length === ROWS_PER_READ;
    if (more) await new Promise(setImmediate);
  }
  return ids;
}

async function remember(guildId: string, patterns: string[]): Promise<WordList> {
  const list = patterns.length > 0 ? await WordList.of(patterns) : WordList.EMPTY;
  lists.set(guildId, list);
  return list;
}

const reload = async (guildId: string): Promise<WordList> => remember(guildId, [...(await readRows(guildId)).keys()]);

/** A server's list, if it is in memory yet. */
export const loadedWords = (guildId: string): WordList | undefined => lists.get(guildId);

export const loadWords = async (guildId: string): Promise<WordList> =>
  lists.get(guildId) ?? withListLock(guildId, async () => lists.get(guildId) ?? reload(guildId));

/** The entries as they are stored now, for work that may run in any process. */
export const storedWords = async (guildId: string): Promise<string[]> => [...(await readRows(guildId)).keys()];

export const unloadWords = (guildId: string): Promise<void> =>
  withListLock(guildId, async () => void lists.delete(guildId));

export const wordsChanged = defineSignal('automod.words', (guildId) =>
  withListLock(guildId, async () => {
    if (lists.has(guildId)) await reload(guildId);
  }),
);

export interface WordChange {
  added: string[];
  removed: string[];
  size: number;
}

/** Makes the whole change or none of it, and says what was new. `inWrite` runs if anything was. */
export function writeWords(
  guildId: string,
  { add = [], remove = [] }: { add?: readonly string[]; remove?: readonly string[] },
  inWrite: (tx: Transaction) => Promise<unknown>,
): Promise<WordChange> {
  return withListLock(guildId, async () => {
    const { patterns, ...change } = await database.write(guildId, async (tx) => {
      const rows = await readRows(guildId, tx);
      const added = [...new Set(add)].filter((pattern) => !rows.has(pattern));
      const removed = [...new Set(remove)].filter((pattern) => rows.has(pattern));
      const size = rows.size + added.length - removed.length;
      if (added.length > 0 && size > MOST_WORDS) {
        throw new UserError(
          `That would make ${plural(size, 'entry', 'entries')}, and the list holds ${MOST_WORDS.toLocaleString('en')}, so I added none.`,
        );
      }
      await tx.insertAll(
        Words,
        added.map((pattern) => ({ guildId, pattern })),
      );
      const ids = removed.map((pattern) => rows.get(pattern)!);
      for (let at = 0; at < ids.length; at += ROWS_PER_DELETE) {
        await tx.table(Words).delete({ id: In(ids.slice(at, at + ROWS_PER_DELETE)) });
      }
      for (const pattern of removed) rows.delete(pattern);
      if (added.length + removed.length > 0) {
        wordsChanged.send(tx, guildId);
        await inWrite(tx);
      }
      return { added, removed, size, patterns: [...rows.keys(), ...added] };
    });
    await remember(guildId, patterns);
    return change;
  });
}
