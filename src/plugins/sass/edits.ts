import { pacer, plural, UserError } from 'porterbot/logic';
import { In } from 'typeorm';
import type { Bank, Keyword, PlacedEntry, Response } from './bank';
import { changeBank } from './bank-cache';
import { MAX_RESPONSES, type Entry } from './entry';
import { Responses } from './tables';

const ROWS_PER_DELETE = 500;

/** Stores all of the entries that the bank lacks, or none, and returns those. */
export function addEntries(bankId: string, entries: readonly Entry[]): Promise<PlacedEntry[]> {
  return changeBank(bankId, async (bank, tx) => {
    const fresh = await bank.missingEntries(entries);
    if (fresh.length === 0) return { result: fresh };
    if (bank.responseCount + fresh.length > MAX_RESPONSES) {
      const limit = `A bank holds at most ${plural(MAX_RESPONSES, 'response')}`;
      throw new UserError(`${limit}, so nothing was added. Make room with \`sass remove\`.`);
    }
    await tx.insertAll(Responses, rowsOf(bankId, fresh));
    return {
      result: fresh,
      async apply() {
        const pace = pacer();
        for (const entry of fresh) {
          bank.add(entry);
          if (pace.due()) await pace.rest();
        }
      },
    };
  });
}

function* rowsOf(guildId: string, entries: readonly PlacedEntry[]): Iterable<object> {
  for (const { place, keyword, kind, text } of entries) yield { guildId, place, keyword, kind, text };
}

export interface Removal {
  keyword: Keyword;
  responses: readonly Response[];
}

/** Removes what `choose` picks from the bank as it is stored. */
export function removeResponses(bankId: string, choose: (bank: Bank) => Removal): Promise<Removal> {
  return changeBank(bankId, async (bank, tx) => {
    const removal = choose(bank);
    const places = removal.responses.map(({ place }) => place);
    const pace = pacer();
    for (let at = 0; at < places.length; at += ROWS_PER_DELETE) {
      await tx.table(Responses).delete({ guildId: bankId, place: In(places.slice(at, at + ROWS_PER_DELETE)) });
      if (pace.due()) await pace.rest();
    }
    return { result: removal, apply: () => bank.remove(removal.keyword, removal.responses) };
  });
}
