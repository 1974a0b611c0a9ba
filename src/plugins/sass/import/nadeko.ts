import { UserError, z, type ImportData, type ImportPlan } from 'porterbot';
import { makeEntry } from '../entry';
import { EMBEDS_AS_TEXT } from './embeds';
import { attempt, keywordOf, someEntries, type Item } from './item';
import { flattenReply, translateReply } from './nadeko-reply';

const flag = z.stringbool().default(false);
const schema = z.object({
  res: z.string().default(''),
  id: z.string().optional(),
  react: z.array(z.string()).default([]),
  /** It may stand anywhere; text may follow it; the reply is a DM; the member's message is deleted. */
  ...{ ca: flag, at: flag, dm: flag, ad: flag },
});
type Expression = z.output<typeof schema>;

const ON_MESSAGE = "Nadeko put reactions on its own reply. Porter puts them on the member's message.";

function itemOf(trigger: string, label: string, expression: Expression, guildId: string): Item {
  const { res, react, ca, at, dm, ad } = expression;
  if (dm) throw new UserError('It answers by DM, and a keyword would answer in the channel.');
  const { keyword, mode } = keywordOf(trigger, ca ? 'word' : at ? 'start' : 'whole', guildId);
  const { text, hadEmbed } = flattenReply(res);
  const reactions = mode === 'command' ? [] : react;
  const losses: Item['losses'] = [];
  if (ad) losses.push(["the deletion of the member's message", 'A keyword deletes nothing.']);
  if (reactions.length < react.length) losses.push(['the reactions', 'It becomes a command, which adds none.']);
  return {
    ...{ kind: mode === 'command' ? 'Custom commands' : 'Keywords', name: trigger, label, losses },
    entries: someEntries([
      ...(text.trim() ? [makeEntry(keyword, 'reply', translateReply(text, mode), { mode })] : []),
      ...reactions.map((emoji) => makeEntry(keyword, 'reaction', emoji, { mode })),
    ]),
    notes: [...(hadEmbed ? [EMBEDS_AS_TEXT] : []), ...(reactions.length > 0 ? [ON_MESSAGE] : [])],
  };
}

/** Makes one item of those that share a keyword, as several replies of one trigger do. */
function merged(items: readonly Item[]): Item[] {
  const byKey = new Map<string, Item>();
  for (const item of items) {
    const known = byKey.get(item.entries[0].key);
    if (!known) byKey.set(item.entries[0].key, item);
    known?.entries.push(...item.entries);
    known?.losses?.push(...(item.losses ?? []));
    known?.notes?.push(...(item.notes ?? []));
  }
  return [...byKey.values()];
}

export function readExpressions(data: ImportData, plan: ImportPlan): Item[] {
  const all =
    plan.parse("Nadeko's expressions", z.record(z.string(), z.unknown()), data.take('expressions') ?? {}) ?? {};
  return Object.entries(all).flatMap(([trigger, list]) => {
    const label = `the expression "${trigger}"`;
    const expressions = plan.parseEach(label, schema, list);
    if (expressions.some(({ res }) => res.trim() === '-')) {
      plan.leaveOut(label, 'A reply of "-" silences it in Nadeko.');
      return [];
    }
    const labelOf = ({ id }: Expression): string =>
      id && expressions.length > 1 ? `the reply ${id} of ${label}` : label;
    return merged(
      expressions.flatMap((one) => attempt(plan, labelOf(one), () => itemOf(trigger, label, one, plan.guildId))),
    );
  });
}
