import { Bank } from '../../../src/plugins/sass/bank';
import { type Entry, makeEntry } from '../../../src/plugins/sass/entry';

export const reply = (keyword: string, text: string) => makeEntry(keyword, 'reply', text);
export const reaction = (keyword: string, text: string) => makeEntry(keyword, 'reaction', text);

export async function bankOf(entries: Entry[]) {
  const bank = new Bank();
  for (const entry of await bank.missingEntries(entries)) bank.add(entry);
  await bank.others?.compile();
  return bank;
}

/** One transparent pixel. */
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==',
  'base64',
);
