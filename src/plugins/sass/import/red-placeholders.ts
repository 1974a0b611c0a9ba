import type { Expression } from '../matching/expression';
import { argument, noCounterpart, translatePlaceholders } from './placeholders';

const BRACES = /\{([^{}]+)\}/g;
const OBJECT = /^(?:author|channel|guild|message)(?:\.[a-z]\w*)?$/;
const COUNTERPARTS = new Map([
  ['author', '{user.username}'],
  ['author.name', '{user.username}'],
  ['author.mention', '{user}'],
  ['author.display_name', '{user.name}'],
  ['author.global_name', '{user.name}'],
  ['author.nick', '{user.name}'],
  ['author.id', '{user.id}'],
  ['channel', '{channel.name}'],
  ['channel.name', '{channel.name}'],
  ['channel.mention', '{channel}'],
  ['guild', '{server}'],
  ['guild.name', '{server}'],
  ['guild.member_count', '{count}'],
]);

/** An argument's number, and what follows it: an attribute and a type, in either order. */
const ARGUMENT = /^(\d+)([.:].*)?$/;
/** The forms in which Red shows an argument as it was typed, or as a link needs it. */
const AS_TYPED = /^(?::(?:str|int|float|query)|\.mention:\w+|:\w+\.mention)?$/i;
const TRIGGER_FACTS = ['attachment', 'count', 'nummatch', 'lenmatch', 'lenmessage'];

function translateObject(placeholder: string, inner: string): string | undefined {
  const name = inner.replace(/^server\b/, 'guild');
  if (!OBJECT.test(name)) return undefined;
  const counterpart = COUNTERPARTS.get(name);
  if (!counterpart) throw noCounterpart(placeholder);
  return counterpart;
}

/** A custom command's reply. Red counts arguments from the lowest number used, and the last takes the rest. */
export function translateCommand(reply: string): string {
  const numbers = [...reply.matchAll(BRACES)].flatMap(([, inner]) => ARGUMENT.exec(inner!)?.[1] ?? []).map(Number);
  const [low, high] = [numbers.reduce((a, b) => Math.min(a, b), Infinity), numbers.reduce((a, b) => Math.max(a, b), 0)];
  return translatePlaceholders(reply, BRACES, ([placeholder, inner = '']) => {
    const [, number, form = ''] = ARGUMENT.exec(inner) ?? [];
    if (number === undefined) return translateObject(placeholder, inner);
    if (!AS_TYPED.test(form)) throw noCounterpart(placeholder);
    return argument(Number(number) - low + 1, Number(number) === high);
  });
}

/** A trigger's reply, in which a number or a name stands for a group of its expression. */
export const translateTrigger = (reply: string, { groupNumbers, groupCount }: Expression): string =>
  translatePlaceholders(reply, BRACES, ([placeholder, inner = '']) => {
    if (Object.hasOwn(groupNumbers, inner)) return argument(groupNumbers[inner]!);
    if (/^\d+$/.test(inner)) return Number(inner) <= groupCount ? argument(Number(inner)) : undefined;
    if (inner === 'p' || inner === 'pp') return '{prefix}';
    if (TRIGGER_FACTS.includes(inner)) throw noCounterpart(placeholder);
    return translateObject(placeholder, inner);
  });
