import { listOf, z, type ImportData, type ImportPlan } from 'porterbot';
import { toPattern } from './pattern';

const PLUGIN = ['config', 'plugins', 'automod'];
const SANCTIONS = ['clean', 'warn', 'mute', 'kick', 'ban'];

const fields = z.record(z.string(), z.unknown());
const rule = z.object({ enabled: z.boolean().default(true), triggers: z.array(fields), actions: fields.default({}) });
const matchWords = z.looseObject({
  words: z.array(z.unknown()),
  only_full_words: z.boolean().default(true),
  match_messages: z.boolean().default(true),
  case_sensitive: z.boolean().default(false),
});
/** YAML reads an unquoted `1488` as a number. */
const word = z.union([z.string(), z.number().transform(String)]);

function readTrigger(item: string, value: unknown, plan: ImportPlan): string[] {
  const trigger = plan.parse(item, matchWords, value);
  if (!trigger) return [];
  const { words, only_full_words: isWhole, match_messages: inMessages, case_sensitive: hasCase, ...options } = trigger;
  if (!inMessages || hasCase) {
    plan.leaveOut(item, hasCase ? "It respects case, and Porter's list does not." : 'It does not look at messages.');
    return [];
  }
  const others = Object.keys(options).filter((option) => options[option] === true);
  if (others.length > 0)
    plan.leaveOut(
      `${listOf(others)} of ${item}`,
      'Porter looks at messages and file names, and sees through disguises itself.',
    );
  return plan.parseEach(`a word of ${item}`, word, words).flatMap((text) => toPattern(text, plan, isWhole) ?? []);
}

function readRule(name: string, value: unknown, plan: ImportPlan): string[] {
  const item = `the automod rule "${name}"`;
  const found = plan.parse(item, rule, value);
  if (!found) return [];
  const actions = Object.keys(found.actions).filter((action) => found.actions[action]);
  if (!found.enabled || !actions.some((action) => SANCTIONS.includes(action))) {
    plan.leaveOut(item, found.enabled ? 'It neither deletes nor punishes, so it bans nothing.' : 'It is switched off.');
    return [];
  }
  const patterns = found.triggers.flatMap(Object.entries<unknown>).flatMap(([kind, trigger]) => {
    if (kind === 'match_words') return readTrigger(`a word list of ${item}`, trigger, plan);
    plan.leaveOut(`${kind} of ${item}`, "Only word lists come over. `automod status` shows Porter's own rules.");
    return [];
  });
  const others = actions.filter((action) => action !== 'clean');
  if (patterns.length > 0 && others.length > 0)
    plan.leaveOut(`the actions of ${item} (${others.join(', ')})`, 'All words share one action: see `automod action`.');
  return patterns;
}

/** The word lists of the rules that hold for everyone in Zeppelin's config. */
export function readZeppelinWords(data: ImportData, plan: ImportPlan): string[] {
  if (data.take(...PLUGIN, 'enabled') === false) {
    data.take(...PLUGIN);
    plan.leaveOut("Zeppelin's automod", 'It is switched off.');
    return [];
  }
  for (const index of data.keys(...PLUGIN, 'overrides')) {
    const path = [...PLUGIN, 'overrides', index];
    const conditions = data.keys(...path).filter((key) => key !== 'config');
    const rules = data.keys(...path, 'config', 'rules').map((name) => `"${name}"`);
    data.take(...path);
    plan.leaveOut(
      `the automod override by ${listOf(conditions)}${rules.length > 0 ? ` of ${listOf(rules)}` : ''}`,
      'Porter has one list for the server, and leaves moderators alone. `automod exempt` adds roles and channels.',
    );
  }
  const rules = [...PLUGIN, 'config', 'rules'];
  return data.keys(...rules).flatMap((name) => readRule(name, data.take(...rules, name), plan));
}
