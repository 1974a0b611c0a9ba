import { UserError } from 'porterbot/logic';
import { type Entry, isEntry, Tagged } from '../entry';
import { isVault, vaultError } from '../yaml';

const QUOTED = String.raw`(?:'[^']*'|"[^"]*")`;
const ENVIRONMENT = new RegExp(String.raw`^lookup\( *['"](?:ansible\.builtin\.)?env['"] *, *['"](\w+)['"] *\)$`);
const PATH = new RegExp(String.raw`^[a-z_]\w*(?:\.\w+|\[${QUOTED}\])*$`, 'i');
const WITH_DEFAULT = /^([^|]+)\| *d(?:efault)?\(([^|]+?)(?:, *true)?\)$/i;
const MAX_DEPTH = 10;
const MAX_LENGTH = 10_000;

/** A value that only Ansible could work out. It fails its host, and the others go on. */
export class UnknownValue extends UserError {}

/** One host's variables. Of Jinja, it reads other variables, `lookup('env', …)` and `default(…)`, and runs nothing. */
export class Variables {
  constructor(
    private readonly host: string,
    readonly values: Entry,
  ) {}

  /** The first of these variables that is set. */
  get(...names: string[]): string | undefined {
    for (const name of names) {
      const text = this.textOf(name, this.values[name]);
      if (text) return text;
    }
    return undefined;
  }

  /** A value with its templates filled in. `name` is for errors. */
  textOf(name: string, value: unknown, depth = 0): string | undefined {
    const subject = `${name} of "${this.host}"`;
    if (isVault(value)) throw vaultError(`The variable ${subject}`);
    if (value instanceof Tagged) return value.text;
    if (value === undefined || value === null) return undefined;
    if (typeof value !== 'string')
      throw new UserError(`YAML reads the ${subject} as a list or a map, not as text. Put it in quotes.`);
    // The value is not quoted, since it may hold a password.
    const unknown = (why: string): UnknownValue => new UnknownValue(`Its ${name} ${why}.`);
    if (depth > MAX_DEPTH || value.length > MAX_LENGTH) throw unknown('refers to itself, or is too long');

    const evaluate = (expression: string): string | undefined => {
      const [, first, fallback] = WITH_DEFAULT.exec(expression) ?? [];
      if (first) return evaluate(first.trim()) || evaluate(fallback!.trim());
      if (new RegExp(`^${QUOTED}$`).test(expression)) return expression.slice(1, -1);
      if (/^\d+$/.test(expression)) return expression;
      const variable = ENVIRONMENT.exec(expression)?.[1];
      if (variable) return process.env[variable] || undefined;
      if (!PATH.test(expression)) throw unknown('is a template that only Ansible can fill in. Give a plain value');
      const keys = expression.match(/[^.[\]'"]+/g)!;
      const found = keys.reduce<unknown>(
        (entry, key) => (isEntry(entry) && Object.hasOwn(entry, key) ? entry[key] : undefined),
        this.values,
      );
      return this.textOf(expression, found, depth + 1);
    };
    if (/\{%.*%\}/s.test(value)) throw unknown('is a template that only Ansible can fill in. Give a plain value');
    const text = value.replace(/\{\{(.*?)\}\}/gs, (_, written: string) => {
      const expression = written.trim();
      const filled = evaluate(expression);
      if (filled !== undefined) return filled;
      throw unknown(`needs ${ENVIRONMENT.exec(expression)?.[1] ?? expression.split('|')[0]!.trim()}, which is not set`);
    });
    if (text.length > MAX_LENGTH) throw unknown('is too long');
    return text;
  }
}
