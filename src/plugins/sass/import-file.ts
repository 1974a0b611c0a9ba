import { offload, pacer, plural } from 'porterbot/logic';
import { addEntries } from './edits';
import type { Entry } from './entry';
import type { readBatches } from './files/read';
import { modeOf } from './modes';
import { hasOtherPlaceholders } from './replies/template';

/** Adds all of a file to a bank, or nothing, and says what it did. */
export async function importFile(
  bankId: string,
  { name, bytes }: { name: string; bytes: Uint8Array },
  encoding?: string,
): Promise<string> {
  const reader = require.resolve('./files/read');
  const [batches, notes, images] = await offload<typeof readBatches>(reader, 'readBatches', bytes, name, encoding);
  const entries: Entry[] = [];
  const pace = pacer();
  for (const batch of batches) {
    entries.push(...(JSON.parse(batch) as Entry[]));
    if (pace.due()) await pace.rest();
  }
  const added = await addEntries(bankId, entries, images);
  const reactions = added.filter(({ kind }) => kind === 'reaction').length;
  const known = entries.length - added.length;
  // An export from when `{user}` was the only placeholder may mean such text as typed. It has only ordinary keywords.
  const filled = added.filter((entry) => modeOf(entry) === 'word' && hasOtherPlaceholders(entry.text)).length;
  const replies = plural(added.length - reactions, 'reply', 'replies');
  return [
    `Imported ${replies}${reactions > 0 ? ` and ${plural(reactions, 'reaction')}` : ''}.`,
    ...(known > 0 ? [`Skipped ${plural(known, 'duplicate')}.`] : []),
    ...(filled > 0 ? [`I fill in placeholders such as \`{server}\` in ${plural(filled, 'reply', 'replies')}.`] : []),
    ...notes,
  ].join(' ');
}
