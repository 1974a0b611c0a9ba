import { ApplicationCommandOptionType as Type, type User } from 'discord.js';
import { UserError } from '../errors';
import { code, quote } from '../text/escape';
import { fitsOf, idOf, onlyFit, spansOf, valueOf, type Fit } from './fits';
import { looksLikeFlag, unknownFlag } from './flags';
import { startsWithId } from './options/lookup';
import { fallback, isRequired, Mismatch, typedName, type Asker, type Option } from './options/option';
import { shown } from './options/plain';
import { splitWords, type Word } from './words';

export interface Input {
  /** The options that are typed in order, by key. */
  options: readonly [string, Option][];
  /** The command's text without its flags. */
  text: string;
  asker: Asker;
  /** The author of the message that the command replies to. */
  repliedTo?: User | null;
}

/** An option that has been read, with its match unless it was omitted. */
export interface Step {
  key: string;
  option: Option;
  fit?: Fit;
}

/** A member's or a role's mention, an id, or a mention that was typed without being picked. */
const ANOTHER_USER = /^(?:(?:and|[,&+])\s*)?(<@[!&]?\d+>|\d{12,}|@(?!everyone|here)\S+)/i;
const JOINT = /^(?:and|[,&+])$/i;

const takesUser = ({ slash }: Option): boolean => slash.type === Type.User;
const takesFreeText = ({ takes, slash }: Option): boolean => takes === 'rest' && slash.type === Type.String;

async function fitsAnyOf(option: Option, text: string, words: readonly Word[], asker: Asker): Promise<Fit | undefined> {
  return (await fitsOf(option, spansOf(option, text, words, false), asker)).fits[0];
}

/** Refuses free text whose start may be one more user. */
async function checkNoUser({ text, asker }: Input, step: Step, words: readonly Word[], name: string): Promise<void> {
  const { option, fit } = step;
  const [first] = words;
  if (!fit || !first || first.quoted) return;
  const takesSeveral = option.takes === 'mentions';
  let other = ANOTHER_USER.exec(text.slice(first.start))?.[1];
  if (takesSeveral && !startsWithId(fit.typed) && !fit.quoted) {
    const named = await fitsAnyOf(option, text, JOINT.test(first.text) ? words.slice(1) : words, asker);
    if (named && idOf(named) !== idOf(fit)) other ??= named.typed;
  }
  if (other === undefined) return;
  const advice = takesSeveral ? 'Name several by mention or id, all at the start.' : 'I take one at a time.';
  throw new UserError(
    `Is ${shown(other)} another member, or the start of ${code(name)}? ${advice} Or put all of ${code(name)} in quotes.`,
  );
}

/** Free text accepts anything, so this lets the earlier options refuse text that may have been meant for them. */
async function checkFreeText(input: Input, done: readonly Step[], key: string, words: readonly Word[]): Promise<void> {
  const [first, second] = words;
  if (!first) return;
  const name = typedName(key);
  const quoted = first.quoted && !second;
  const following = { name, quoted, text: quoted ? first.text : input.text.slice(first.start) };
  for (const step of done.slice(done.findLastIndex(({ option, fit }) => fit && takesFreeText(option)) + 1)) {
    if (takesUser(step.option)) await checkNoUser(input, step, words, name);
    step.option.checkText?.(following, step.fit !== undefined);
  }
}

/** Whether `words` match the types of the options after `done`. Their values may still be refused. */
async function restFits(input: Input, done: readonly Step[], words: readonly Word[]): Promise<boolean> {
  try {
    await readFrom(input, done, words);
    return true;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return !(error instanceof Mismatch);
  }
}

/** Of several matching names, picks the one that lets the rest of the text parse too. */
async function choose(
  input: Input,
  done: readonly Step[],
  step: Step,
  fits: Fit[],
  words: readonly Word[],
): Promise<Fit | undefined> {
  if (fits.length <= 1) return fits[0];
  const complete: Fit[] = [];
  for (const fit of fits)
    if (await restFits(input, [...done, { ...step, fit }], words.slice(fit.count))) complete.push(fit);
  const [first, ...others] = complete;
  return first ? onlyFit([first, ...others]) : fits[0];
}

/** In a reply, refuses words that could be either a member's name or text about the author who is replied to. */
async function checkReply(input: Input, done: readonly Step[], step: Step, words: readonly Word[]): Promise<void> {
  const { repliedTo, asker } = input;
  const { option, fit } = step;
  if (!repliedTo || !fit || !takesUser(option) || startsWithId(fit.typed) || words[0]?.quoted) return;
  if ([idOf(fit), asker.user.id, repliedTo.client.user.id].includes(repliedTo.id)) return;
  if (!(await restFits({ ...input, repliedTo: null }, [...done, { ...step, fit: undefined }], words))) return;
  throw new UserError(
    `Do you mean **${quote(repliedTo.displayName)}** (${repliedTo.id}), whom you replied to, or the member called ` +
      `${shown(fit.typed)} (${idOf(fit) ?? 'several'})? Say which with a mention or an id.`,
  );
}

/** Reads the options after `done` from `words`. `passedOver` is why an earlier optional option did not take them. */
async function readFrom(
  input: Input,
  done: readonly Step[],
  words: readonly Word[],
  passedOver?: Mismatch,
): Promise<readonly Step[]> {
  const { options, text, asker } = input;
  const [next, ...later] = options.slice(done.length);
  const [first] = words;
  if (!next) {
    if (first) throw passedOver ?? new Mismatch(`I did not expect ${shown(text.slice(first.start))}.`);
    return done;
  }
  const [key, option] = next;
  if (first && !option.verbatim && looksLikeFlag(first)) throw unknownFlag(first.text, Object.fromEntries(options));
  if (takesFreeText(option)) await checkFreeText(input, done, key, words);

  const spare = words.length - later.filter(([, other]) => isRequired(other)).length;
  const offered = words.slice(0, Math.max(spare, isRequired(option) ? 1 : 0));
  const isLast = later.length === 0;
  const { fits, mismatches } = await fitsOf(option, spansOf(option, text, offered, isLast), asker);
  const fit = await choose(input, done, { key, option }, fits, words);
  const step = { key, option, fit };
  if (fit) {
    await checkReply(input, done, step, words);
    if (fit.refusal) throw fit.refusal;
    return readFrom(input, [...done, step], words.slice(fit.count));
  }
  // The refusal is that of the shortest span, or for the last option of the longest.
  const mismatch = mismatches.at(isLast ? 0 : -1);
  if (isRequired(option)) throw mismatch ?? new Mismatch(`${code(typedName(key))} is missing.`);
  return readFrom(input, [...done, step], words, passedOver ?? mismatch);
}

/** Reads the options that are typed in order. Text that has two readings is refused, with both named. */
export const readPositional = (input: Input): Promise<readonly Step[]> => readFrom(input, [], splitWords(input.text));

export const valueAt = ({ key, option, fit }: Step): unknown => (fit ? valueOf(fit) : fallback(key, option));
