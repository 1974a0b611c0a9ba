import { code } from '../text/escape';
import type { Ruling, Subject } from './rules';

export function mentionOf(subject: Subject, id: string, guildId: string): string {
  if (subject === 'role') return id === guildId ? '`@everyone`' : `<@&${id}>`;
  return subject === 'member' ? `<@${id}>` : `<#${id}>`;
}

/** A scope in words, such as "the plugin `sass`" or "the command `sass add`". */
export function describeScope(scope: string): string {
  const [kind, ...name] = scope.split(':');
  return `the ${kind} ${code(name.join(':'))}`;
}

/** A rule in words, such as "a rule on the plugin `sass` denies the role @Guests". */
export function describeRuling({ scope, subject, allow, id }: Ruling, guildId: string): string {
  const verdict = id
    ? `${allow ? 'allows' : 'denies'} the ${subject} ${mentionOf(subject, id, guildId)}`
    : 'allows only other channels';
  return `a rule on ${describeScope(scope)} ${verdict}`;
}
