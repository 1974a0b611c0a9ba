import { UserError } from '../../errors';
import { decodeText } from '../../files/decode';
import { withoutCodeFence } from '../../files/sheet';
import { isNadeko, readNadeko } from './nadeko';
import type { Source } from './source';
import { isZeppelin, readZeppelin } from './zeppelin';

const KNOWN =
  "I read Red's backup archive or data folder, Zeppelin's case export and config, Nadeko's export of expressions, and " +
  "EmailVerify's bot.db.";

function unrecognized(path: string, texts: readonly string[]): UserError {
  if (texts.some((text) => /^\s*\{\s*"\d+"\s*:\s*\{\s*"[A-Z_]{4,}"/.test(text)))
    return new UserError(`${path} is only a part of Red's data. Name the folder that holds "core" and "cogs".`);
  if (texts.some((text) => /^"?timestamp\W+user_id\W+username\W+email\b/.test(text))) {
    return new UserError(
      `${path} is EmailVerify's log, which also lists proofs that were erased since. Name its bot.db. If you cannot ` +
        'get that, "verification adopt" in Discord counts the holders of a role as verified.',
    );
  }
  return new UserError(`I cannot tell which bot ${path} is from. ${KNOWN}`);
}

/** Files' texts by name, sorted by the bot that exported them. */
interface Exports {
  nadeko: Map<string, string>;
  zeppelin: Map<string, string>;
  others: string[];
  notes: string[];
}

/** Finds the text files that Zeppelin and Nadeko export, by their content. */
export async function findExports(files: Map<string, Buffer>): Promise<Exports> {
  const found: Exports = { nadeko: new Map(), zeppelin: new Map(), others: [], notes: [] };
  for (const [name, bytes] of files) {
    const onGuess = (encoding: string): unknown =>
      found.notes.push(`${name} is not UTF-8, so I read it as ${encoding}.`);
    // A file that is not text is from neither bot.
    const text = withoutCodeFence(await decodeText(bytes, { onGuess }).catch(() => ''));
    if (isNadeko(text, name)) found.nadeko.set(name, text);
    else if (isZeppelin(text)) found.zeppelin.set(name, text);
    else found.others.push(text);
  }
  return found;
}

export function readExports(path: string, { nadeko, zeppelin, others, notes }: Exports, guildId: string): Source {
  if (nadeko.size + zeppelin.size === 0) throw unrecognized(path, others);
  const source = nadeko.size > 0 ? readNadeko(nadeko, guildId) : readZeppelin(zeppelin, guildId);
  return { ...source, notes: [...notes, ...source.notes] };
}
