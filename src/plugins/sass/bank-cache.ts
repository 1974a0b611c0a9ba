import { randomUUID } from 'node:crypto';
import { database, defineSignal, holdsServer, inTurn, type Row, type Transaction } from 'porterbot';
import { pacer } from 'porterbot/logic';
import { Bank } from './bank';
import { keyFor } from './modes';
import { hasOtherPlaceholders } from './replies/template';
import { Responses, Revisions } from './tables';

const ROWS_PER_READ = 1000;

const banks = new Map<string, Bank>();

type Read = typeof database.read;

/** One load or change of a bank at a time. Messages are matched meanwhile. */
const withBankLock = <T>(id: string, work: () => Promise<T>): Promise<T> => inTurn(`sass:${id}`, work);

async function refresh(id: string, read: Read = (table) => database.read(table)): Promise<Bank> {
  // Read before the rows: a change that comes in between leaves this copy marked as old.
  const revision = (await read(Revisions).findOneBy({ guildId: id }))?.revision ?? null;
  const known = banks.get(id);
  if (known?.revision === revision) return known;

  const bank = new Bank(revision);
  const pace = pacer();
  for (let after = 0, more = revision !== null; more;) {
    const rows = await read(Responses)
      .createQueryBuilder('response')
      .select('*')
      .where('guildId = :id AND place > :after', { id, after })
      .orderBy('place')
      .limit(ROWS_PER_READ)
      .getRawMany<Row<typeof Responses>>();
    for (const { place, keyword, kind, text, mode, image, hasPlaceholders } of rows) {
      const key = keyFor(mode ?? 'word', keyword);
      const isLiteral = !hasPlaceholders && hasOtherPlaceholders(text);
      bank.add({
        key,
        keyword: keyword === key ? key : keyword,
        place,
        kind,
        text,
        image: image ?? undefined,
        isLiteral,
      });
      after = place;
      if (pace.due()) await pace.rest();
    }
    more = rows.length === ROWS_PER_READ;
  }
  await bank.others?.compile();
  banks.set(id, bank);
  return bank;
}

/** A bank from memory, if it is there yet. */
export const loadedBank = (id: string): Bank | undefined => banks.get(id);

/** A bank as it is stored now. */
export const currentBank = (id: string): Promise<Bank> => withBankLock(id, () => refresh(id));

/** A bank from memory, loading it if need be. */
export const loadBank = async (id: string): Promise<Bank> =>
  banks.get(id) ?? withBankLock(id, async () => banks.get(id) ?? refresh(id));

export const unloadBank = (id: string): Promise<void> => withBankLock(id, async () => void banks.delete(id));

/** The router finds a server's own commands in memory alone, so the banks that have any are loaded before it runs. */
export async function loadBanksWithCommands(): Promise<void> {
  for (const { guildId } of await database.read(Revisions).findBy({ hasCommands: true })) {
    if (holdsServer(guildId)) await loadBank(guildId);
  }
}

export const bankChanged = defineSignal('sass.bank', (id) =>
  withBankLock(id, async () => {
    const isNeeded =
      banks.has(id) ||
      ((await database.read(Revisions).existsBy({ guildId: id, hasCommands: true })) && holdsServer(id));
    if (isNeeded) await refresh(id);
  }),
);

export interface Change<T> {
  result: T;
  hasCommands?: boolean;
  /** Does to memory what was done to the database. Absent if nothing was. */
  apply?: () => Promise<void> | void;
}

type Changer<T> = (bank: Bank, tx: Transaction) => Promise<Change<T>>;

/**
 * Lets `change` write to a bank inside a transaction that holds its lock. Memory is left as it is, and counts as old
 * once the transaction commits.
 */
export async function changeBankIn<T>(
  tx: Transaction,
  id: string,
  change: Changer<T>,
): Promise<Change<T> & { bank: Bank; revision: string }> {
  const bank = await refresh(id, (table) => tx.table(table));
  const made = await change(bank, tx);
  const revision = randomUUID();
  if (made.apply) {
    await tx.table(Revisions).upsert({ guildId: id, revision, hasCommands: made.hasCommands ?? false }, ['guildId']);
    bankChanged.send(tx, id);
  }
  return { ...made, bank, revision };
}

/** Lets `change` write to a bank that nobody else is changing, in any process. Memory follows once it is stored. */
export function changeBank<T>(id: string, change: Changer<T>): Promise<T> {
  return withBankLock(id, async () => {
    // A long load is better done before the database's lock is taken.
    await refresh(id);
    const { result, apply, bank, revision } = await database.write(id, (tx) => changeBankIn(tx, id, change));
    if (apply) {
      await apply();
      bank.revision = revision;
    }
    return result;
  });
}
