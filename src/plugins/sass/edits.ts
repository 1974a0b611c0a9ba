import type { Transaction } from 'porterbot';
import { pacer } from 'porterbot/logic';
import { In } from 'typeorm';
import type { Bank, Keyword, PlacedEntry, Response } from './bank';
import { changeBank, type Change } from './bank-cache';
import { assertRoomFor } from './capacity';
import type { Entry } from './entry';
import { modeOf } from './modes';
import type { Images } from './replies/image';
import { dropUnusedImages, storeImages } from './replies/image-store';
import { Responses } from './tables';

const ROWS_PER_DELETE = 500;

export interface Removal {
  keyword: Keyword;
  responses: readonly Response[];
}

/** What to take out of a bank and put into it, in one step. */
export interface Edit {
  remove?: Removal;
  add?: readonly Entry[];
  /** The images of `add` that may be new to the bank. */
  images?: Images;
}

export interface Edited {
  removed?: Removal;
  /** Those of the entries that the bank lacked. */
  added: PlacedEntry[];
}

function* rowsOf(guildId: string, entries: readonly PlacedEntry[]): Iterable<object> {
  for (const { key, place, keyword, kind, text, image, isLiteral } of entries) {
    const mode = modeOf({ key });
    yield {
      guildId,
      place,
      keyword,
      kind,
      text,
      image,
      mode: mode === 'word' ? null : mode,
      hasPlaceholders: !isLiteral,
    };
  }
}

async function deleteRows(guildId: string, responses: readonly Response[], tx: Transaction): Promise<void> {
  const places = responses.map(({ place }) => place);
  const pace = pacer();
  for (let at = 0; at < places.length; at += ROWS_PER_DELETE) {
    await tx.table(Responses).delete({ guildId, place: In(places.slice(at, at + ROWS_PER_DELETE)) });
    if (pace.due()) await pace.rest();
  }
}

const imagesOf = (responses: readonly { image?: string }[]): Set<string> =>
  new Set(responses.flatMap(({ image }) => image ?? []));

/** Writes an edit in a transaction that holds the bank's lock. */
export async function storeEdit(bankId: string, bank: Bank, edit: Edit, tx: Transaction): Promise<Change<Edited>> {
  const { remove, add = [], images = new Map<string, Uint8Array>() } = edit;
  const gone = remove?.responses ?? [];
  const added = await bank.missingEntries(add, new Set(gone));
  const result = { removed: remove, added };
  if (added.length + gone.length === 0) return { result };
  await assertRoomFor(bankId, bank, added, remove);
  await deleteRows(bankId, gone, tx);
  await tx.insertAll(Responses, rowsOf(bankId, added));
  await dropUnusedImages(bankId, imagesOf(gone), tx);
  const used = imagesOf(added);
  await storeImages(bankId, new Map([...images].filter(([id]) => used.has(id))), tx);
  return {
    result,
    hasCommands: bank.commands.size > 0 || added.some((entry) => modeOf(entry) === 'command'),
    async apply() {
      if (remove) bank.remove(remove.keyword, gone);
      const pace = pacer();
      for (const entry of added) {
        bank.add(entry);
        if (pace.due()) await pace.rest();
      }
      await bank.others?.compile();
    },
  };
}

/** Stores all of the edit that `choose` makes for the bank as it is stored, or none of it. */
export const editBank = (bankId: string, choose: (bank: Bank) => Edit): Promise<Edited> =>
  changeBank(bankId, (bank, tx) => storeEdit(bankId, bank, choose(bank), tx));

/** Stores all of the entries that the bank lacks, or none, and returns those. */
export async function addEntries(bankId: string, add: readonly Entry[], images?: Images): Promise<PlacedEntry[]> {
  return (await editBank(bankId, () => ({ add, images }))).added;
}

/** Removes what `choose` picks from the bank as it is stored. */
export async function removeResponses(bankId: string, choose: (bank: Bank) => Removal): Promise<Removal> {
  return (await editBank(bankId, (bank) => ({ remove: choose(bank) }))).removed!;
}
