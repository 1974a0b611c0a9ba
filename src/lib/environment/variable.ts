import { UserError } from '../errors';
import { redactAlways } from './redact';

/** How a variable's text becomes its value. */
export interface Format<T> {
  /** Finishes the sentence "NAME should be …". */
  expected: string;
  /** Returns `undefined` for text that does not fit. */
  parse(text: string): T | undefined;
  /** A more specific error for invalid text, which finishes the sentence "NAME …". It must not repeat the text. */
  explain?(text: string): string | undefined;
}

export interface VariableOptions<T> {
  description: string;
  format: Format<T>;
  /** The text to use while the variable is unset. */
  default?: string;
  /** The plugin cannot do its work without it, and `doctor` says so. */
  needed?: boolean;
  /** Kept out of logs and error messages. */
  secret?: boolean;
}

/** An environment variable. Made by `defineVariable`. */
export interface Variable<T = unknown> extends Omit<VariableOptions<T>, 'format'> {
  name: string;
  expected: string;
  isSet(): boolean;
  get(): T;
  /** The value, or a refusal that names what the operator has to set. */
  require(): NonNullable<T>;
}

/**
 * Declares an environment variable. Listed in a plugin's `variables`, it is checked at start.
 *
 * @example
 * const apiKey = defineVariable('WEATHER_KEY', { description: 'The API key', format: formats.text, secret: true });
 */
export function defineVariable<T>(name: string, options: VariableOptions<T> & { default: string }): Variable<T>;
export function defineVariable<T>(name: string, options: VariableOptions<T>): Variable<T | undefined>;
export function defineVariable<T>(name: string, { format, ...options }: VariableOptions<T>): Variable<T | undefined> {
  const given = (): string | undefined => process.env[name]?.trim() || undefined;

  function get(): T | undefined {
    const text = given() ?? options.default;
    if (text === undefined) return undefined;
    if (options.secret) redactAlways(text);
    const value = format.parse(text);
    if (value !== undefined) return value;
    const cause = format.explain?.(text);
    if (cause) throw new UserError(`${name} ${cause}`);
    throw new UserError(`${name} should be ${format.expected}${options.secret ? '' : `, but it is "${text}"`}.`);
  }

  return {
    ...options,
    name,
    expected: format.expected,
    isSet: () => given() !== undefined,
    get,
    require() {
      const value = get();
      if (value !== undefined && value !== null) return value;
      throw new UserError(`This needs ${name}, which is not set. Whoever runs the bot can add it to \`.env\`.`);
    },
  };
}

/** Throws one error that lists every invalid value, so that the operator can fix them all at once. */
export function checkVariables(variables: Iterable<Variable>): void {
  const problems = new Set<string>();
  for (const variable of variables) {
    try {
      variable.get();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      problems.add(error.message);
    }
  }
  if (problems.size > 0) throw new UserError([...problems].join('\n'));
}
