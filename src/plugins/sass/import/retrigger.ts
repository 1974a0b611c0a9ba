import { listOf, UserError, z, type ImportData, type ImportPlan } from 'porterbot';
import { checkKeyword, makeEntry } from '../entry';
import { compileExpression } from '../matching/expression';
import { MAX_IMAGE_BYTES, takeImage, type Images } from '../replies/image';
import { attempt, someEntries, type Item } from './item';
import { fromPython } from './python-pattern';
import { translateTrigger } from './red-placeholders';
import { ruleOf } from './retrigger-rule';
import { payloadOf, triggerSchema, type Trigger } from './retrigger-schema';

const SUPPORTED = ['text', 'randtext', 'react', 'image', 'randimage'];

function assertOnlyAnswers({ enabled, response_type: types, thread, whitelist, nsfw }: Trigger): void {
  if (!enabled) throw new UserError('It is switched off.');
  const actions = [...types.filter((type) => !SUPPORTED.includes(type)), ...(thread?.name ? ['create_thread'] : [])];
  if (actions.length > 0) {
    throw new UserError(`It does more than reply or react (${listOf([...new Set(actions)])}), which a keyword cannot.`);
  }
  if (whitelist.length > 0 || nsfw) {
    throw new UserError('It is confined to some channels, roles or members, and a keyword would fire for all.');
  }
}

/** The texts of which one is drawn. */
function textsOf(trigger: Trigger): string[] {
  const { response_type: types, multi_payload: payload, text } = trigger;
  if (payload?.length) return types.includes('text') ? [payloadOf(trigger, 'text').join('\n')] : [];
  return types.some((type) => type !== 'react') ? text : [];
}

function reactionsOf(trigger: Trigger): string[] {
  if (!trigger.response_type.includes('react')) return [];
  const emoji = [trigger.reactions, payloadOf(trigger, 'react'), trigger.text].find(({ length }) => length > 0) ?? [];
  // Older files have a custom emoji without its angle brackets.
  return emoji.map((one) => (/^a?:\w+:\d+$/.test(one) ? `<${one}>` : one));
}

const imageNamesOf = ({ response_type: types, image }: Trigger): string[] =>
  types.some((type) => type.endsWith('image')) ? image : [];

function entriesOf(
  trigger: Trigger,
  fileNamed: (name: string) => Buffer | undefined,
): Pick<Item, 'entries' | 'images'> {
  const { keyword } = checkKeyword(fromPython(trigger.regex), 'regex');
  const expression = compileExpression(keyword);
  const images: Images = new Map();
  const imageIds = imageNamesOf(trigger).map((name) => {
    const bytes = fileNamed(name);
    if (!bytes) throw new UserError(`Its image ${name} is missing, or over ${MAX_IMAGE_BYTES / 2 ** 20} MiB.`);
    return takeImage(bytes, images);
  });
  const texts = textsOf(trigger).map((text) => translateTrigger(text, expression));
  const replies =
    imageIds.length > 0
      ? imageIds.map((image) => makeEntry(keyword, 'reply', texts[0] ?? '', { mode: 'regex', image }))
      : texts.map((text) => makeEntry(keyword, 'reply', text, { mode: 'regex' }));
  const reactions = reactionsOf(trigger).map((emoji) => makeEntry(keyword, 'reaction', emoji, { mode: 'regex' }));
  return { entries: someEntries([...replies, ...reactions]), images };
}

export async function readTriggers(data: ImportData, plan: ImportPlan): Promise<Item[]> {
  const stored = data.take('ReTrigger', 'GUILD', 'trigger_list') ?? {};
  const all = plan.parse("ReTrigger's triggers", z.record(z.string(), z.unknown()), stored) ?? {};
  const triggers = Object.entries(all).flatMap(([name, value]) => {
    const label = `the trigger "${name}"`;
    return attempt(plan, label, () => {
      const trigger = plan.parse(label, triggerSchema, value);
      if (trigger) assertOnlyAnswers(trigger);
      return trigger && { name, label, trigger };
    });
  });
  const pathOf = (name: string): string => `cogs/ReTrigger/${plan.guildId}/${name}`;
  const paths = triggers.flatMap(({ trigger }) => imageNamesOf(trigger).map(pathOf));
  const files = paths.length > 0 ? await data.readFiles(paths, MAX_IMAGE_BYTES) : undefined;
  return triggers.flatMap(({ name, label, trigger }) =>
    attempt<Item>(plan, label, () => ({
      ...{ kind: 'Triggers, as regular expressions', name, label },
      ...entriesOf(trigger, (file) => files?.get(pathOf(file))),
      ...ruleOf(trigger, plan),
    })),
  );
}
