import { oneLine } from '../embed';
import { fieldsOf, wordOf } from './payload';

const MAX_PORTS = 4;
const MAX_LENGTH = 200;

function terminationText(termination: unknown): string {
  const port = fieldsOf(fieldsOf(termination)?.object) ?? {};
  const owner = fieldsOf(port.device ?? port.power_panel);
  const names = [owner, port].map((each) => wordOf(each?.name) ?? wordOf(each?.display));
  return names.filter(Boolean).join(' ') || 'an unnamed port';
}

/** One end of a cable in words, from its `a_terminations` or `b_terminations`. A breakout has several ports there. */
export function endText(terminations: unknown): string {
  const all: unknown[] = Array.isArray(terminations) ? terminations : [];
  const more = all.length > MAX_PORTS ? [`${all.length - MAX_PORTS} more`] : [];
  return oneLine([...all.slice(0, MAX_PORTS).map(terminationText), ...more].join(', '), MAX_LENGTH) || 'nothing';
}
