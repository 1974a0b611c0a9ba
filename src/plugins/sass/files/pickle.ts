import { UserError } from 'porterbot/logic';
import { bytesToText, damaged, PickleInput } from './pickle-input';

/** Bounds the work on one pickle. A full bank takes under 2 million steps. */
const MAX_STEPS = 3_000_000;

/** The only names that a pickle may mention. Nothing is looked up or called: each stands for a kind of plain data. */
const ALLOWED_GLOBALS =
  /^(?:(?:builtins|__builtin__)\.(?:list|set|frozenset)|collections\.(?:defaultdict|OrderedDict)|_codecs\.encode)$/;

/**
 * Reads a Python pickle of any protocol as data. A dict becomes a `Map`; a list, tuple or set an array; bytes text.
 * Values may be shared or hold themselves, so the caller must not walk them without a bound.
 */
export function readPickle(bytes: Buffer): unknown {
  return new Unpickler(new PickleInput(bytes)).run();
}

class Unpickler {
  private readonly stack: unknown[] = [];
  private readonly marks: number[] = [];
  private readonly memo = new Map<number, unknown>();
  private steps = 0;

  constructor(private readonly input: PickleInput) {}

  run(): unknown {
    for (;;) {
      const code = String.fromCharCode(this.input.number(1));
      if (code === '.') return this.pop();
      this.countSteps(1);
      const value = this.valueOf(code);
      if (value === undefined) this.change(code);
      else this.stack.push(value);
    }
  }

  /** The value that an instruction makes, if it makes one. The names are those of Python's `pickletools`. */
  // prettier-ignore
  private valueOf(code: string): unknown {
    const { input } = this;
    switch (code) {
      case 'N': return null;
      case '\x88': case '\x89': return code === '\x88'; // NEWTRUE, NEWFALSE
      case 'I': case 'L': return wholeNumber(input.line());
      case 'K': return input.number(1);
      case 'M': return input.number(2);
      case 'J': return input.number(4) | 0;
      case '\x8a': return input.long(1);
      case '\x8b': return input.long(4);
      case 'F': return Number(input.line());
      case 'G': return input.take(8).readDoubleBE();
      case 'S': return input.quotedLine();
      case 'V': return input.escapedLine();
      case 'U': case 'C': case '\x8c': return input.counted(1); // SHORT_BINSTRING, _BINBYTES, _BINUNICODE
      case 'T': case 'B': case 'X': return input.counted(4);
      case '\x8d': case '\x8e': case '\x96': return input.counted(8);
      case ']': case ')': case '\x8f': return []; // EMPTY_LIST, _TUPLE, _SET
      case 'l': case 't': case '\x91': return this.sinceMark(); // LIST, TUPLE, FROZENSET
      case '\x85': return this.last(1); // TUPLE1
      case '\x86': return this.last(2);
      case '\x87': return this.last(3);
      case '}': return new Map();
      case 'd': return setItems(new Map(), this.sinceMark());
      case '2': return this.top(); // DUP
      case 'g': return this.fromMemo(Number(input.line()));
      case 'h': return this.fromMemo(input.number(1));
      case 'j': return this.fromMemo(input.number(4));
      case 'c': return known([input.line(), input.line()]); // GLOBAL
      case '\x93': return known(this.last(2)); // STACK_GLOBAL
      case 'R': return this.reduce(this.last(2));
      default: return undefined;
    }
  }

  // prettier-ignore
  private change(code: string): unknown {
    const { input, memo } = this;
    switch (code) {
      case '\x80': return input.number(1); // PROTO
      case '\x95': return input.number(8); // FRAME
      case '(': return this.marks.push(this.stack.length);
      case '0': return this.pop();
      case '1': return this.sinceMark();
      case 'p': return memo.set(Number(input.line()), this.top());
      case 'q': return memo.set(input.number(1), this.top());
      case 'r': return memo.set(input.number(4), this.top());
      case '\x94': return memo.set(memo.size, this.top()); // MEMOIZE
      case 'a': return this.append(this.last(1));
      case 'e': case '\x90': return this.append(this.sinceMark()); // APPENDS, ADDITEMS
      case 's': case 'u': { // SETITEM, SETITEMS
        const items = code === 's' ? this.last(2) : this.sinceMark();
        return setItems(this.top(), items);
      }
      default: throw 'bioPQ\x81\x82\x83\x84\x92'.includes(code) ? notData('a Python object') : damaged();
    }
  }

  private reduce([maker, args]: unknown[]): unknown {
    if (typeof maker !== 'symbol' || !Array.isArray(args)) throw damaged();
    const first: unknown = args[0] ?? [];
    if (maker.description === 'defaultdict') return new Map();
    if (maker.description === 'encode' && typeof first === 'string') {
      this.countSteps(first.length / 32);
      return bytesToText(Buffer.from(first, 'latin1'));
    }
    if (!Array.isArray(first)) throw damaged();
    this.countSteps(first.length);
    if (maker.description !== 'OrderedDict') return first.slice();
    return setItems(
      new Map(),
      first.flatMap((pair: unknown): unknown[] => (Array.isArray(pair) ? pair.slice(0, 2) : [])),
    );
  }

  private countSteps(steps: number): void {
    if ((this.steps += steps) > MAX_STEPS)
      throw new UserError('That pickle holds far more than a bank of keywords can.');
  }

  private append(items: unknown[]): void {
    const list = this.top();
    if (!Array.isArray(list)) throw damaged();
    for (const item of items) list.push(item);
  }

  private fromMemo(index: number): unknown {
    if (!this.memo.has(index)) throw damaged();
    return this.memo.get(index);
  }

  private top(): unknown {
    if (this.stack.length === 0) throw damaged();
    return this.stack.at(-1);
  }

  private pop(): unknown {
    return this.last(1)[0];
  }

  private last(count: number): unknown[] {
    if (this.stack.length < count) throw damaged();
    return this.stack.splice(-count);
  }

  private sinceMark(): unknown[] {
    if (this.marks.length === 0) throw damaged();
    return this.stack.splice(this.marks.pop()!);
  }
}

function wholeNumber(line: string): boolean | bigint {
  if (line === '00' || line === '01') return line === '01';
  if (!/^-?\d{1,80}L?$/.test(line)) throw damaged();
  return BigInt(line.replace('L', ''));
}

function setItems(dict: unknown, items: unknown[]): Map<unknown, unknown> {
  if (!(dict instanceof Map) || items.length % 2) throw damaged();
  for (let at = 0; at < items.length; at += 2) dict.set(items[at], items[at + 1]);
  return dict as Map<unknown, unknown>;
}

function known(parts: unknown[]): symbol {
  if (!parts.every((part) => typeof part === 'string' && /^[\w.]{1,60}$/.test(part))) throw damaged();
  const name = parts.join('.');
  if (!ALLOWED_GLOBALS.test(name)) throw notData(`\`${name}\``);
  return Symbol.for(String(parts[1]));
}

const notData = (what: string): UserError =>
  new UserError(`That pickle holds ${what}, which I never run. It must be a plain dict of {keyword: [replies]}.`);
