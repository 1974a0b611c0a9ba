import { CharacterKind, characterKind, log, pacer, UserError } from 'porterbot/logic';
import { comparedText, markedKey, modeOf } from '../modes';
import { Characters } from './characters';
import type { Expression } from './expression';
import { hideMarkup } from './markup';
import { keyOf, Matcher } from './matcher';

/** Once a message has spent this many milliseconds on a bank's expressions, the rest of them are skipped. */
export const EXPRESSION_BUDGET_MS = 250;

const messageCharacters = new Characters();

const isWordCharacter = (character = ' '): boolean => characterKind(character) >= CharacterKind.Letter;

const splitsWord = (text: string, at: number): boolean =>
  isWordCharacter([...text.slice(0, at)].at(-1)) && isWordCharacter([...text.slice(at, at + 2)][0]);

/** The keywords of a bank that match otherwise than as whole words. A bank without any has no such matcher. */
export class ModeMatcher<Value extends { key: string }> {
  readonly all = new Map<string, Value>();
  /** An expression is absent from its entry until `compile` has run. */
  readonly expressions = new Map<Value, Expression | undefined>();
  private readonly parts = new Matcher<Value>(new Characters());
  private readonly startLengths = new Set<number>();

  /** `now` is a monotonic clock, in milliseconds. */
  constructor(private readonly now = (): number => performance.now()) {}

  add(value: Value): void {
    this.all.set(value.key, value);
    const mode = modeOf(value);
    if (mode === 'start') this.startLengths.add(comparedText(value).length);
    else if (mode === 'part') this.parts.set(comparedText(value), value);
    else if (mode === 'regex') this.expressions.set(value, undefined);
  }

  delete(value: Value): void {
    this.all.delete(value.key);
    this.expressions.delete(value);
    if (modeOf(value) === 'part') this.parts.delete(comparedText(value));
  }

  /** Compiles the expressions that are new. The engine is loaded only once a bank has one. */
  async compile(): Promise<void> {
    const pace = pacer();
    for (const [value, compiled] of this.expressions) {
      if (compiled) continue;
      const { compileExpression } = await import('./expression');
      try {
        this.expressions.set(value, compileExpression(comparedText(value)));
      } catch (error) {
        // One that a later version of the engine refuses must not keep the whole bank from loading.
        if (!(error instanceof UserError)) throw error;
        log.warn(`The keyword ${comparedText(value)} never fires. ${error.message}`);
      }
      if (pace.due()) await pace.rest();
    }
  }

  /** The keywords that a message fires. If its time runs out, `onOverrun` gets the expression that took longest. */
  match(message: string, onOverrun?: (slowest: Value) => void): Value[] {
    const literal = this.all.size > this.expressions.size ? this.matchLiterals(keyOf(hideMarkup(message))) : [];
    return this.expressions.size > 0 ? [...literal, ...this.matchExpressions(message, onOverrun)] : literal;
  }

  private matchLiterals(text: string): Value[] {
    const found = [this.all.get(markedKey('whole', text))];
    for (const length of this.startLengths) {
      const start = length <= text.length ? this.all.get(markedKey('start', text.slice(0, length))) : undefined;
      if (start && !splitsWord(text, length)) found.push(start);
    }
    if (this.parts.size > 0) found.push(...(this.parts.match(messageCharacters.read(text)) ?? []));
    return found.filter((value) => value !== undefined);
  }

  private matchExpressions(message: string, onOverrun?: (slowest: Value) => void): Value[] {
    const found: Value[] = [];
    const began = this.now();
    let slowest: { value: Value; took: number } | undefined;
    let last = began;
    for (const [value, expression] of this.expressions) {
      if (slowest && last - began > EXPRESSION_BUDGET_MS) {
        onOverrun?.(slowest.value);
        break;
      }
      if (expression?.test(message)) found.push(value);
      const took = this.now() - last;
      last += took;
      if (!slowest || took > slowest.took) slowest = { value, took };
    }
    return found;
  }
}
