import { formatDuration, plural, SECOND } from 'porterbot/logic';
import { followsAnother, refsOf, tracesWithin, type Trace } from '../history';
import type { Hit, Post } from '../post';
import type { Config } from '../schema';

/** A text of only these words is a courtesy, however long it is. */
const COURTESIES = new Set(
  `a again all and appreciated birthday bye christmas congrats congratulations evening everybody everyone folks for good
  guys happy have hello help hey hi holidays lot luck many merry morning much new night really see so thank thanks the
  to tomorrow very weekend welcome year you your`.split(/\s+/),
);

/** Whether people would not say this in several channels by chance, as they say "thanks". */
function isSubstantial(text: string, length: number, minLength: number): boolean {
  if (/https?:\/\/|discord\.gg\/|@everyone|@here/i.test(text)) return true;
  const words = text.toLowerCase().match(/\p{L}+/gu) ?? [];
  return length >= minLength && (minLength === 1 || !words.every((word) => COURTESIES.has(word)));
}

/** One text, or one set of files, in several channels within seconds. */
export function crossposting(
  post: Post,
  trace: Trace,
  { channels, within, minLength }: Config['crossposting'],
): Hit | undefined {
  if (!trace.countsForCrossposting || !followsAnother(trace, within)) return undefined;
  const recent = tracesWithin(trace, within);
  if (recent.length < channels) return undefined;

  for (const part of ['files', 'text'] as const) {
    const isCopy = (other: Trace): boolean => other.countsForCrossposting && other[part] === trace[part];
    const copies = trace[part] === 0 ? [] : recent.filter(isCopy);
    const reached = copies.length < channels ? 0 : new Set(copies.map(({ channelId }) => channelId)).size;
    if (reached < channels || (part === 'text' && !isSubstantial(post.text, trace.length, minLength))) continue;
    const took = formatDuration(Math.max(1, Math.ceil((post.at - copies.at(-1)!.at) / SECOND)) * SECOND);
    return {
      rule: 'crossposting',
      why: `the same ${part === 'text' ? 'text' : post.files.length > 1 ? 'files' : 'file'} in ${plural(reached, 'channel')} within ${took}`,
      messages: refsOf(tracesWithin(trace, Infinity, 1000).filter(isCopy)),
    };
  }
  return undefined;
}
