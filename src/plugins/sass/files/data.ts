import { clip, code, plural, UserError } from 'porterbot/logic';
import { parseDataUrl } from '../replies/image';
import type { Collector } from './collector';
import { columnNamed, type ColumnName } from './columns';
import { pairsOf } from './pairs';

const MAX_FIELDS = 50;
const ENTRY = '`{"keyword": "hi", "reply": "Hello"}`';
const MAP = '`{"hi": ["Hello", "Hey"]}`';

/** The values of an object's fields, by what they are for, and the names of those that are for nothing. */
type Fields = Record<ColumnName, unknown[]> & { image?: Buffer; unknown: string[] };

const textOf = (value: unknown): string | undefined =>
  ['string', 'number', 'bigint'].includes(typeof value) ? String(value) : undefined;

const noFields = (): Fields => ({ keyword: [], reply: [], reaction: [], mode: [], unknown: [] });

function fieldsOf(value: unknown): Fields | undefined {
  if (value instanceof Map && value.size > MAX_FIELDS) return noFields();
  const pairs = pairsOf(value);
  if (!pairs) return undefined;
  const fields = noFields();
  for (const [name, field] of pairs) {
    const column = columnNamed(name);
    const image = name === 'image' && typeof field === 'string' ? parseDataUrl(field) : undefined;
    if (image) fields.image = image;
    else if (!column) fields.unknown.push(textOf(name) ?? '?');
    else if (field !== undefined && field !== null && field !== '') fields[column].push(field);
  }
  return fields;
}

const hasResponse = (fields: Fields | undefined): boolean =>
  Boolean(fields?.reply.length || fields?.reaction.length || fields?.image);

/** Whether a value at the top of a file holds all of its keywords, as in `{"version": 1, "keywords": […]}`. */
function holdsBank([name, value]: [unknown, unknown]): boolean {
  if (Array.isArray(value)) return Boolean(fieldsOf(value[0])?.keyword.length);
  return (
    ![undefined, 'mode'].includes(columnNamed(name)) && pairsOf(value) !== undefined && !hasResponse(fieldsOf(value))
  );
}

/** The list or map of keywords in a file, which may be all of it, one of its fields, or a single entry. */
function bankIn(data: unknown, collector: Collector): unknown {
  const pairs = pairsOf(data) ?? [];
  const [bank, ...moreBanks] = pairs.filter(holdsBank);
  if (bank && moreBanks.length === 0) {
    for (const pair of pairs) if (pair !== bank) collector.leaveOut('field', textOf(pair[0]) ?? '?');
    return bank[1];
  }
  // An export has a list for each keyword, also for one that is called "keyword".
  const fields = fieldsOf(data);
  if (!fields?.keyword.some(textOf) || !hasResponse(fields)) return data;
  if (fields.unknown.length === 0 && fields.keyword.length === 1) return [data];
  throw new UserError(
    `That file could be one entry, as in ${ENTRY}, or map keywords to replies. For one entry, put \`[ ]\` round it. ` +
      `For a map, put each reply in a list, as in ${MAP}.`,
  );
}

/** Collects `{keyword: [replies]}`, `{keyword: {replies, reactions}}`, `[{keyword, reply, reaction}]` or one such entry. */
export function collectData(data: unknown, collector: Collector): void {
  let empty = 0;

  function collect(where: string, names: unknown[], fields: Fields): void {
    const keywords = names.flat().map(textOf);
    if (keywords.length === 0 || !keywords.every((keyword) => keyword !== undefined)) {
      return collector.refuse(where, 'Its keyword is missing, or is not text.');
    }
    if (!hasResponse(fields)) {
      return collector.refuse(where, `It has neither a reply nor a reaction. Write it as in ${MAP} or ${ENTRY}.`);
    }
    for (const name of fields.unknown) collector.leaveOut('field', name);
    const responses = { reply: fields.reply.flat(), reaction: fields.reaction.flat() };
    const { image } = fields;
    const mode = fields.mode.length > 0 ? (textOf(fields.mode[0]) ?? '?') : undefined;
    if (image && responses.reply.length === 0) responses.reply.push('');
    if (responses.reply.length + responses.reaction.length === 0) empty++;
    for (const kind of ['reply', 'reaction'] as const) {
      for (const text of responses[kind].map(textOf)) {
        if (text === undefined) collector.refuse(where, `Each ${kind} must be text.`);
        else
          for (const keyword of keywords)
            collector.add(where, keyword, kind, text, { mode, image: kind === 'reply' ? image : undefined });
      }
    }
  }

  const bank = bankIn(data, collector);
  if (Array.isArray(bank)) {
    bank.forEach((item: unknown, index) => {
      const fields = fieldsOf(item);
      if (fields) collect(`item ${index + 1}`, fields.keyword, fields);
      else collector.refuse(`item ${index + 1}`, `It must look like ${ENTRY}.`);
    });
  } else {
    const pairs = pairsOf(bank);
    if (!pairs) throw new UserError(`That file must map keywords to replies, as in ${MAP}.`);
    for (const [name, value] of pairs) {
      const fields = fieldsOf(value) ?? { ...noFields(), reply: [value ?? ''].filter((reply) => reply !== '') };
      // Where an entry names its own keyword, its key is only a label or an id.
      const names = fields.keyword.length > 0 ? fields.keyword : [name];
      collect(`keyword ${code(clip(textOf(name) ?? '?', 40))}`, names, fields);
    }
  }
  if (empty > 0) collector.note(`Left out ${plural(empty, 'keyword')} with an empty list of replies.`);
}
