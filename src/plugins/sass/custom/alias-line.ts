import { splitWords } from 'porterbot/logic';

const ARGUMENT = /\{([1-9])\}/g;

/** How many words an alias asks for: the highest of its `{1}` to `{9}`. */
export const wordsNeeded = (line: string): number =>
  Math.max(0, ...[...line.matchAll(ARGUMENT)].map(([, number]) => Number(number)));

/** An alias's command line with the member's words in it, quotes and all. The words after the last one used are appended. */
export function expandAlias(line: string, typed: string): string {
  const words = splitWords(typed);
  const rest = words[wordsNeeded(line)];
  const filled = line.replace(ARGUMENT, (_, number: string) => {
    const word = words[Number(number) - 1];
    return word ? typed.slice(word.start, word.end) : '';
  });
  return rest ? `${filled} ${typed.slice(rest.start)}` : filled;
}
