import type { CustomField, NetBoxClient, NetBoxObject } from 'porterbot/netbox';
import { someOf } from '../report';
import { unlessForbidden } from './records';

/** The values and labels of each set of choices that is known in full, by its id. */
export type Choices = Map<number | undefined, [value: string, label: string][]>;

type Reading = { value: unknown } | { expected: string };

interface ChoiceSet extends NetBoxObject {
  base_choices?: unknown;
  extra_choices?: [string, string][] | null;
}

/** A set that builds on one of NetBox's own, such as its airports, is left for NetBox to check. */
export async function readChoices(netbox: NetBoxClient, fields: CustomField[]): Promise<Choices> {
  const isUsed = fields.some(({ choiceSet }) => choiceSet !== undefined);
  const sets = isUsed ? await unlessForbidden(netbox.all<ChoiceSet>('extras/custom-field-choice-sets')) : [];
  return new Map(sets?.filter((set) => !set.base_choices).map((set) => [set.id, set.extra_choices ?? []]));
}

function readNumber({ type, minimum = -Infinity, maximum = Infinity }: CustomField, text: string): Reading {
  const isWhole = type === 'integer';
  if (!(isWhole ? /^[+-]?\d{1,15}$/ : /^[+-]?\d+(?:\.\d+)?$/).test(text)) {
    return { expected: isWhole ? 'a whole number' : 'a number such as 2.5' };
  }
  if (Number(text) < minimum) return { expected: `a number of at least ${minimum}` };
  return Number(text) > maximum ? { expected: `a number of at most ${maximum}` } : { value: Number(text) };
}

function readChoice(text: string, choices?: [string, string][]): Reading {
  if (!choices) return { value: text };
  const alike = choices.filter((choice) => choice.some((name) => name.toLowerCase() === text.toLowerCase()));
  const choice = choices.find(([value]) => value === text) ?? (alike.length === 1 ? alike[0] : undefined);
  return choice ? { value: choice[0] } : { expected: `one of ${someOf(choices.map(([value]) => value))}` };
}

/** A pattern that JavaScript would read otherwise than Python does is left for NetBox to check. */
function breaksPattern({ pattern }: CustomField, text: string): boolean {
  if (!pattern || /\\[AZ]|\{,/.test(pattern) || /\P{ASCII}/u.test(text)) return false;
  try {
    return !new RegExp(pattern, 'y').test(text);
  } catch {
    return false;
  }
}

function isDate(text: string): boolean {
  const time = Date.parse(`${text}T00:00Z`);
  return !Number.isNaN(time) && new Date(time).toISOString().slice(0, 10) === text;
}

function readOne(field: CustomField, text: string, choices: Choices): Reading {
  switch (field.type.replace(/^multi/, '')) {
    case 'integer':
    case 'decimal':
      return readNumber(field, text);
    case 'boolean':
      if (!/^(?:true|yes|on|1|false|no|off|0)$/i.test(text)) return { expected: 'true or false' };
      return { value: /^(?:true|yes|on|1)$/i.test(text) };
    case 'date':
      return isDate(text) ? { value: text } : { expected: 'a date such as 2030-12-31' };
    case 'datetime':
      return isDate(text.slice(0, 10)) ? { value: text } : { expected: 'a time such as 2030-12-31 08:00:00' };
    case 'select':
      return readChoice(text, choices.get(field.choiceSet));
    case 'object':
      return { value: /^\d+$/.test(text) ? Number(text) : { name: text } };
    case 'json':
      try {
        return { value: JSON.parse(text) };
      } catch {
        return { expected: 'JSON' };
      }
    default:
      return breaksPattern(field, text) ? { expected: `text that matches ${field.pattern}` } : { value: text };
  }
}

/** The inventory's text as the value that a custom field takes, or what it takes instead. */
export function fieldValue(field: CustomField, given: string | string[], choices: Choices): Reading {
  if (!field.type.startsWith('multi')) {
    if (typeof given === 'string') return readOne(field, given.trim(), choices);
    return field.type === 'json' ? { value: given } : { expected: 'one value, not a list' };
  }
  const texts = typeof given === 'string' ? given.split(',') : given;
  const readings = texts.map((text) => readOne(field, text.trim(), choices));
  const values = readings.flatMap((reading) => ('value' in reading ? [reading.value] : []));
  return readings.find((reading) => 'expected' in reading) ?? { value: values };
}
