const MIN_KEY_LENGTH = 16;
const MIN_DISTINCT_CHARACTERS = 5;

const PLACEHOLDER =
  /change.?(?:me|this)|replace.?(?:me|this)|^your\b.*(?:key|secret)|^your_|^(?:put|insert|enter|paste)[\W_].*here$|^<.*>$/i;
const COMMON_WORDS =
  /^(?:(?:this|is|a|some|long|random|string|my|super|very|top|secret|secure|password|key|porter|bot|discord)[\W_]*)+\d{0,6}\W*$/i;
/** Keyboard and alphabet runs. A key that is a substring of one is guessable. */
const SEQUENCES = [
  '01234567890123456789012345678901',
  'abcdefghijklmnopqrstuvwxyz',
  '1234567890qwertyuiopasdfghjklzxcvbnm',
];

/** Why a key could be guessed, as the end of the sentence "The key …". Undefined for a strong key. */
export function weaknessOf(key: string): string | undefined {
  if (/^\$[({]|^openssl\s/.test(key)) return 'is a command or a variable for a shell, which `.env` does not expand';
  if (key.length < MIN_KEY_LENGTH) return `has fewer than ${MIN_KEY_LENGTH} characters`;
  const repeatsAfter = (key + key).indexOf(key, 1);
  if (new Set(key).size < MIN_DISTINCT_CHARACTERS || repeatsAfter < MIN_KEY_LENGTH)
    return 'only repeats a few characters';
  if (SEQUENCES.some((sequence) => sequence.includes(key.toLowerCase())))
    return 'only follows the alphabet or the keyboard';
  return PLACEHOLDER.test(key) || COMMON_WORDS.test(key) ? 'is a placeholder, or made of common words' : undefined;
}
