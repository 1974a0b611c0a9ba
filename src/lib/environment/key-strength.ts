const SHORTEST_KEY = 16;
const FEWEST_DISTINCT = 5;

const PLACEHOLDER = /change.?(?:me|this)|replace.?(?:me|this)|^your\b.*(?:key|secret)|^your_|^<.*>$/i;
const COMMON_WORDS = /^(?:(?:my|super|very|top|secret|secure|password|key|porter|bot|discord)[\W_]*)+\d{0,6}\W*$/i;

/** Why a text could be guessed, as the end of the sentence "The key …". Nothing for one that will do. */
export function weaknessOf(key: string): string | undefined {
  if (/^\$[({]/.test(key)) return 'is a command or a variable for a shell, which `.env` does not expand';
  if (key.length < SHORTEST_KEY) return `has fewer than ${SHORTEST_KEY} characters`;
  const repeatsAfter = (key + key).indexOf(key, 1);
  if (new Set(key).size < FEWEST_DISTINCT || repeatsAfter < SHORTEST_KEY) return 'only repeats a few characters';
  return PLACEHOLDER.test(key) || COMMON_WORDS.test(key) ? 'is a placeholder, or made of common words' : undefined;
}
