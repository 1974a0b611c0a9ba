import { code, plural, UserError } from 'porterbot/logic';
import type { Bank } from './bank';
import { commandSettings } from './custom/settings';
import type { Removal } from './edits';
import { MAX_EXPRESSIONS, MAX_RESPONSES, type Entry } from './entry';
import { comparedText, modeOf, type Mode } from './modes';
import { SHARED } from './tables';

/** The modes of which a bank holds only so many keywords. */
export const MODE_LIMITS: Partial<Record<Mode, { most: number; noun: string }>> = {
  regex: { most: MAX_EXPRESSIONS, noun: 'regular expression' },
  command: { most: 1500, noun: 'command' },
};

export const countOf = (bank: Bank, mode: Mode): number =>
  mode === 'command' ? bank.commands.size : (bank.others?.expressions.size ?? 0);

const full = (most: string): UserError =>
  new UserError(`A bank holds at most ${most}, so nothing was added. Make room with \`sass remove\`.`);

function assertMayBeCommand(bankId: string, name: string): void {
  if (bankId === SHARED) throw new UserError('Commands belong to one server, so the shared bank takes none.');
  if (commandSettings.get(bankId).aliases.some((alias) => alias.name === name)) {
    throw new UserError(`${code(name)} is an alias. Remove it first with ${code(`cc remove ${name}`)}.`);
  }
}

/** Refuses entries that the bank has no room for, or could not run. */
export async function assertRoomFor(
  bankId: string,
  bank: Bank,
  added: readonly Entry[],
  removal?: Removal,
): Promise<void> {
  const { keyword, responses = [] } = removal ?? {};
  if (bank.responseCount + added.length - responses.length > MAX_RESPONSES)
    throw full(plural(MAX_RESPONSES, 'response'));
  const freed = keyword && responses.length === keyword.responses.length ? modeOf(keyword) : undefined;
  const fresh = new Map<Mode, Set<string>>();
  for (const entry of added) {
    const mode = modeOf(entry);
    const limit = MODE_LIMITS[mode];
    if (!limit || bank.get(entry.key)) continue;
    const texts = (fresh.get(mode) ?? new Set<string>()).add(comparedText(entry));
    fresh.set(mode, texts);
    if (countOf(bank, mode) + texts.size - Number(freed === mode) > limit.most)
      throw full(plural(limit.most, limit.noun));
  }
  for (const name of fresh.get('command') ?? []) assertMayBeCommand(bankId, name);
  for (const pattern of fresh.get('regex') ?? []) (await import('./matching/expression')).compileExpression(pattern);
}
