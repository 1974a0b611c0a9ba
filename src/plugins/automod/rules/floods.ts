import { formatDuration, plural } from 'porterbot/logic';
import { followsAnother, refsOf, tracesWithin, type Trace } from '../history';
import type { Hit, Post } from '../post';
import type { Config } from '../schema';

type Limits = Config['floods'];

const SHORTEST_LOG_LINE = 12;
/** A log or a configuration has at least this many lines that differ in more than their numbers. */
const FEWEST_SHAPES = 4;
const TECHNICAL = /[[\]{}=/\\]|\w[_:(]\w|\w: |\d\.\d/;
const NOT_FROM_A_PROGRAM = /https?:\/\/|\.gg\/|<(?:@|a?:)/i;

/** Whether a line reads like code, or like a program's output. */
export const isTechnical = (text: string): boolean =>
  text.length >= SHORTEST_LOG_LINE && TECHNICAL.test(text) && !NOT_FROM_A_PROGRAM.test(text);

/** A paste goes to one channel, and its lines are technical, or else long and varied. */
function isPaste(lines: readonly Trace[]): boolean {
  if (lines.some(({ channelId }) => channelId !== lines[0]!.channelId)) return false;
  if (lines.filter((line) => line.isTechnical).length * 3 >= lines.length) return true;
  const length = lines.reduce((sum, line) => sum + line.length, 0);
  return length >= lines.length * SHORTEST_LOG_LINE && new Set(lines.map(({ shape }) => shape)).size >= FEWEST_SHAPES;
}

const counted = (trace: Trace, period: number): Trace[] =>
  tracesWithin(trace, period).filter((one) => one.countsForFloods);

const hitOf = (what: string, period: number, traces: readonly Trace[]): Hit => ({
  rule: 'floods',
  why: `${what} within ${formatDuration(period)}`,
  messages: refsOf(traces),
});

function tooManyMentions(trace: Trace, { mentions, repeatsWithin }: Limits): Hit | undefined {
  if (trace.mentions === 0) return undefined;
  const mentioning = counted(trace, repeatsWithin).filter((one) => one.mentions > 0);
  const total = mentioning.reduce((sum, one) => sum + one.mentions, 0);
  return total >= mentions ? hitOf(plural(total, 'mention'), repeatsWithin, mentioning) : undefined;
}

function tooManyRepeats(
  post: Post,
  trace: Trace,
  limits: Limits,
  isCommand: (text: string) => boolean,
): Hit | undefined {
  if ((trace.text === 0 && trace.files === 0) || !followsAnother(trace, limits.repeatsWithin)) return undefined;
  const recent = counted(trace, limits.repeatsWithin);
  if (recent.length < limits.repeats) return undefined;
  // The same words in other channels are for the cross-posting rule, which leaves "thanks" alone.
  const here = recent.filter(({ channelId }) => channelId === trace.channelId);
  const copies = here.filter(({ text, files }) => text === trace.text && files === trace.files);
  // A line that comes again among many others, such as `}`, is part of a paste.
  if (copies.length < limits.repeats || copies.length * 2 <= here.length) return undefined;
  // Logs repeat themselves, and so do people who roll dice.
  if (copies.length < limits.repeats * 2 && (trace.isTechnical || isCommand(post.text))) return undefined;
  return hitOf(`the same message ${copies.length} times`, limits.repeatsWithin, copies);
}

function tooManyMessages(trace: Trace, { messages, pastedLines, within }: Limits): Hit | undefined {
  if (!followsAnother(trace, within)) return undefined;
  const recent = counted(trace, within);
  if (recent.length < messages || (recent.length < pastedLines && isPaste(recent))) return undefined;
  return hitOf(plural(recent.length, 'message'), within, recent);
}

/** Too many messages, repeats or mentions from one member. */
export function floods(
  post: Post,
  trace: Trace,
  limits: Limits,
  isCommand: (text: string) => boolean,
): Hit | undefined {
  if (!trace.countsForFloods) return undefined;
  return (
    tooManyMessages(trace, limits) ?? tooManyRepeats(post, trace, limits, isCommand) ?? tooManyMentions(trace, limits)
  );
}
