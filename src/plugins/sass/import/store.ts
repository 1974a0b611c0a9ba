import { plural, UserError, type ImportPlan, type Transaction } from 'porterbot';
import type { Bank, Response } from '../bank';
import { changeBankIn } from '../bank-cache';
import { commandSettings, MAX_ALIASES, type CommandSettings } from '../custom/settings';
import { storeEdit } from '../edits';
import type { Entry } from '../entry';
import { modeOf } from '../modes';
import { imageSizes } from '../replies/image-store';
import { ruleName } from '../rules';
import { MAX_RULES, settings } from '../settings';
import { Capacity } from './capacity';
import { attempt, someEntries, type Alias, type Item } from './item';
import { aliasLabel } from './red-aliases';

const CHANGED = 'It has been changed in the other bot since it was imported. Change it here by hand.';

const SIGN_FIRST =
  'A keyword such as ".room" stops firing if you make its sign a prefix. Import again then, and it becomes a command.';

const looksLikeCommand = (entry: Entry): boolean =>
  ['whole', 'start'].includes(modeOf(entry)) && /^[\p{P}\p{S}]+\p{L}\S*$/u.test(entry.keyword);

/** What later imports know a response by. */
const importKey = (key: string, { kind, text, image }: Omit<Response, 'place'>): string =>
  JSON.stringify([key, kind, text, image]);

/** Reports each item, and gives those that are new and fit. Of one that was imported before, only new responses count. */
async function admitItems(items: readonly Item[], bank: Bank, capacity: Capacity, plan: ImportPlan): Promise<Item[]> {
  const offered = new Set(items.flatMap(({ entries }) => entries.map((entry) => importKey(entry.key, entry))));
  const admitted: Item[] = [];
  for (const item of items) {
    const { kind, name, label, losses = [], notes = [] } = item;
    const { key } = item.entries[0];
    const entries = item.entries.filter((entry) => !plan.wasImported(importKey(key, entry)));
    if ((await bank.missingEntries(entries)).length === 0) {
      plan.keep(kind, name);
      continue;
    }
    const earlier = (bank.get(key)?.responses ?? [])
      .map((response) => importKey(key, response))
      .filter((one) => plan.wasImported(one));
    attempt(plan, label, () => {
      // Adding an edited reply would have it drawn in turn with its old wording.
      if (earlier.some((one) => !offered.has(one))) throw new UserError(CHANGED);
      const isAddition = earlier.length > 0;
      const fresh: Item = { ...item, entries: someEntries(entries) };
      capacity.take(fresh, isAddition);
      admitted.push(isAddition ? { ...fresh, rule: undefined, isRestricted: false } : fresh);
      plan.add(
        kind,
        name,
        entries.map((entry) => importKey(key, entry)),
      );
      for (const [part, reason] of losses) plan.leaveOut(`${part} of ${label}`, reason);
      for (const note of notes) plan.note(note);
      if (looksLikeCommand(item.entries[0])) plan.note(SIGN_FIRST);
    });
  }
  return admitted;
}

function admitAliases(aliases: readonly Alias[], draft: CommandSettings, capacity: Capacity, plan: ImportPlan): void {
  for (const { name, line } of aliases) {
    const [item, key] = [`${name} (${line})`, `alias:${name}:${line}`];
    if (plan.wasImported(key) || draft.aliases.some((alias) => alias.name === name && alias.line === line)) {
      plan.keep('Aliases', item);
      continue;
    }
    attempt(plan, aliasLabel(name), () => {
      capacity.assertNameIsFree(name);
      if (draft.aliases.length >= MAX_ALIASES)
        throw new UserError(`A server can have ${plural(MAX_ALIASES, 'alias', 'aliases')}.`);
      draft.aliases.push({ name, line });
      plan.add('Aliases', item, key);
    });
  }
}

async function storeRules(items: readonly Item[], plan: ImportPlan, tx: Transaction): Promise<void> {
  if (!items.some(({ rule }) => rule)) return;
  await settings.update(
    plan.guildId,
    ({ keywords }) => {
      for (const { entries, rule, label } of items.filter((item) => item.rule)) {
        const name = ruleName(entries[0].key);
        const part = `the cooldown, chance and channels of ${label}`;
        if (name in keywords) plan.leaveOut(part, 'Its keyword has settings already.');
        else if (Object.keys(keywords).length < MAX_RULES) keywords[name] = rule!;
        else plan.leaveOut(part, `At most ${plural(MAX_RULES, 'keyword')} can have settings of their own.`);
      }
    },
    tx,
  );
}

/** Stores what the bank lacks, inside the import's transaction. */
export async function storeItems(
  items: readonly Item[],
  aliases: readonly Alias[],
  plan: ImportPlan,
  tx: Transaction,
): Promise<void> {
  const { guildId } = plan;
  await changeBankIn(tx, guildId, async (bank) => {
    const sizes = await imageSizes(guildId, tx);
    const admit = async (draft: CommandSettings): Promise<Item[]> => {
      const capacity = new Capacity(bank, draft, sizes);
      const fresh = await admitItems(items, bank, capacity, plan);
      admitAliases(aliases, draft, capacity, plan);
      draft.restricted.push(...fresh.filter((item) => item.isRestricted).map(({ entries }) => entries[0].keyword));
      return fresh;
    };
    const admitted = await commandSettings.update(guildId, admit, tx);
    await storeRules(admitted, plan, tx);
    const images = new Map(admitted.flatMap((item) => [...(item.images ?? [])]));
    return storeEdit(guildId, bank, { add: admitted.flatMap(({ entries }) => entries), images }, tx);
  });
}
