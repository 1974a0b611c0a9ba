import { posix } from 'node:path';
import { UserError } from '../../errors';
import { listOf } from '../../text/phrases';
import { isRecord, parseYaml } from '../parse';
import { notThisServer, OTHER_SERVER, type Source } from './source';

export const isNadeko = (text: string, name: string): boolean =>
  posix.basename(name).startsWith('exprs-export_') || /^(?: {0,4}- | {2,6})["']?res["']?: /m.test(text);

/** The server's id or `global`, which only an export's name says. */
const scopeOf = (name: string): string | undefined => /exprs-export_[\d-]+_(\d+|global)\b[^/]*$/.exec(name)?.[1];

/** Reads a server's expressions, the global ones, or both. */
export function readNadeko(texts: Map<string, string>, guildId: string): Source {
  const used = [...texts.keys()];
  const foreign = used.filter((name) => ![undefined, 'global', guildId].includes(scopeOf(name)));
  // Replies suit any server, so a file that was named by itself is taken whichever server it is from.
  const own = used.length === 1 ? used : used.filter((name) => !foreign.includes(name));
  const servers = [...new Set(foreign.map((name) => scopeOf(name)!))];
  if (own.length === 0) throw notThisServer("By its files' names, Nadeko's data", guildId, servers);
  if (new Set(own.map(scopeOf)).size < own.length)
    throw new UserError(`That holds several exports of Nadeko: ${listOf(own, 'and', 10)}. Name one file at a time.`);

  const expressions = new Map<string, unknown>();
  for (const name of own) {
    const content = parseYaml(name, texts.get(name)!, 'failsafe') ?? {};
    if (!isRecord(content)) throw new UserError(`${name} is not an export of Nadeko's expressions.`);
    for (const [trigger, entries] of Object.entries(content))
      expressions.set(trigger, expressions.has(trigger) ? [expressions.get(trigger), entries].flat() : entries);
  }
  return {
    bot: 'nadeko',
    tree: { expressions: Object.fromEntries(expressions) },
    used,
    leftOut: foreign.filter((name) => !own.includes(name)).map((name) => [name, OTHER_SERVER]),
    notes: foreign
      .filter((name) => own.includes(name))
      .map((name) => `By its name, ${name} is from another server, ${scopeOf(name)}. Check --guild.`),
    isSection: () => false,
  };
}
