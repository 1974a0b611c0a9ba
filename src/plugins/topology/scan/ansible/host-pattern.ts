import { clip, plural, UserError } from 'porterbot/logic';
import { MAX_DEVICES } from '../target';
import type { Entry } from '../entry';
import type { Groups } from './groups';

const RANGE = /\[(\d{0,9}|[a-z]):(\d{1,9}|[a-z])(?::([1-9]\d{0,8}))?\]/i;
const WITH_PORT = /^(?:\[([\da-f:.]+)\]|((?:[^:[\]]|\[[^[\]]*\])+)):(\d+)$/i;

/** The names that `sw[01:12]`, `sw-[a:c]` or `sw[1:9:2]` stands for. */
function expand(pattern: string): string[] {
  const refuse = (why: string): UserError => new UserError(`The range in the host "${clip(pattern, 80)}" ${why}.`);
  const match = RANGE.exec(pattern);
  if (!match && /[[\]]/.test(pattern)) throw refuse('should look like [01:12] or [a:f]');
  if (!match) return [pattern];
  const [range, from = '', to = '', step = '1'] = match;
  const isLetter = /\D/.test(to);
  const [first, last] = [from, to].map((end) => (isLetter ? end.charCodeAt(0) : Number(end))) as [number, number];
  if (/\D/.test(from) !== isLetter || first > last) throw refuse('should run from a lower to a higher value');
  const tails = expand(pattern.slice(match.index + range.length));
  const length = Math.floor((last - first) / Number(step)) + 1;
  if (length * tails.length > MAX_DEVICES) throw refuse(`stands for more than ${plural(MAX_DEVICES, 'host')}`);
  return Array.from({ length }, (_, index) => first + index * Number(step)).flatMap((value) => {
    const text = isLetter ? String.fromCharCode(value) : String(value).padStart(from[0] === '0' ? from.length : 0, '0');
    return tails.map((tail) => pattern.slice(0, match.index) + text + tail);
  });
}

/** Adds the hosts of a name that may hold ranges, and a port after a colon. */
export function addHosts(groups: Groups, pattern: string, group: string | undefined, variables: Entry): void {
  const [, bracketed, named, port] = WITH_PORT.exec(pattern) ?? [];
  for (const name of expand(bracketed ?? named ?? pattern))
    groups.addHost(name, group, port ? { ansible_port: port, ...variables } : variables);
}
