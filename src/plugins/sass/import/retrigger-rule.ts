import { SECOND, type ImportPlan } from 'porterbot';
import type { Rule } from '../rules';
import { MAX_COOLDOWN_LENGTH } from '../settings';
import type { Item } from './item';
import type { Trigger } from './retrigger-schema';

const OPTIONS = [
  ...['check_edits', 'ocr_search', 'read_filenames', 'read_embeds', 'delete_after', 'suppress', 'tts'],
  ...['everyone_mention', 'role_mention', 'ignore_commands'],
];
/** Options that are on unless someone has switched them off. */
const OPTIONS_ON = ['user_mention', 'include_threads'];

/** The options that an admin has set. `reply` is true or false for a reply with or without a ping, and null for none. */
const optionsSet = (trigger: Trigger): string[] => [
  ...OPTIONS.filter((option) => trigger[option]),
  ...OPTIONS_ON.filter((option) => trigger[option] === false).map((option) => `${option}: false`),
  ...(typeof trigger.reply === 'boolean' ? ['reply'] : []),
];

/** When a trigger fires, as a keyword's rule, and what of that a rule cannot say. */
export function ruleOf(trigger: Trigger, { guild }: ImportPlan): Pick<Item, 'rule' | 'losses' | 'notes'> {
  const { chance, blacklist } = trigger;
  const { time = 0, style = '' } = trigger.cooldown ?? {};
  const rule: Rule = {};
  const losses: Item['losses'] = optionsSet(trigger).map((option) => [
    `the option ${option}`,
    "Porter's keywords have no such option.",
  ]);
  // ReTrigger says one in n, and draws one of n + 1.
  if (chance) rule.chance = Number((100 / (chance + 1)).toPrecision(3));
  if (time > 0 && ['guild', 'server'].includes(style))
    rule.cooldown = Math.min(Math.round(time * SECOND), MAX_COOLDOWN_LENGTH);
  else if (time > 0)
    losses.push([
      `the cooldown for each ${style}`,
      'A cooldown here holds for the whole server. See sass set cooldown.',
    ]);

  // Only Discord can tell a channel's id from a role's or a member's, and one of those among the channels does nothing.
  const ignored = blacklist.filter((id) => guild?.channels.cache.has(id) ?? true);
  if (ignored.length > 0) rule.ignored = ignored;
  for (const id of blacklist.filter((one) => !ignored.includes(one))) {
    losses.push([
      `the exception for ${id}`,
      'It is no channel of this server, and keywords make no exception for a role or a member.',
    ]);
  }
  const notes = !guild && ignored.length > 0 ? ["Of a trigger's blacklist, only the channels count here."] : [];
  return { rule: Object.keys(rule).length > 0 ? rule : undefined, losses, notes };
}
