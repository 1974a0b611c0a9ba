import type { Message } from 'discord.js';

export interface Prefixed {
  prefix: string;
  /** The word after the prefix, in lower case. */
  name: string;
  parameters: string;
}

const LONGEST_NAME = 32;

/** The first word of `content` from `at` on, and what follows it. */
export function wordAfter(content: string, at: number, prefix: string): Prefixed {
  const name = /^\S*/.exec(content.slice(at, at + LONGEST_NAME + 1))?.[0] ?? '';
  return { prefix, name: name.toLowerCase(), parameters: content.slice(at + name.length).trim() };
}

/**
 * A case-insensitive prefix test. It compares the first character first, which rejects most messages without
 * allocating.
 */
export function startsWith(content: string, prefix: string): boolean {
  const wanted = prefix.charCodeAt(0);
  if (wanted < 128 && (content.charCodeAt(0) | 32) !== (wanted | 32)) return false;
  return content.slice(0, prefix.length).toLowerCase() === prefix.toLowerCase();
}

/** Every message is asked this, and V8 walks a frozen list, such as a setting, quickest by index. */
export function hasPrefix(content: string, prefixes: readonly string[]): boolean {
  for (let at = 0; at < prefixes.length; at++) if (startsWith(content, prefixes[at]!)) return true;
  return false;
}

/** Each way of reading `content` as a prefix and a word. A prefix that ends in a letter may have a space after it. */
export function prefixedReadings(content: string, prefixes: readonly string[]): Prefixed[] {
  const found: Prefixed[] = [];
  for (const prefix of prefixes) {
    if (!startsWith(content, prefix)) continue;
    const gap = /[\p{L}\p{N},:]$/u.test(prefix) && content.charAt(prefix.length) === ' ' ? ' ' : '';
    found.push(wordAfter(content, prefix.length + gap.length, prefix + gap));
  }
  return found;
}

/** `content` as a prefix, a space and a word. Phones add that space after the signs that end a sentence or a clause. */
export function spacedReading(content: string, prefixes: readonly string[]): Prefixed | undefined {
  const prefix = prefixes.find(
    (one) => content.charAt(one.length) === ' ' && startsWith(content, one) && /[!?.;]$/.test(one),
  );
  return prefix === undefined ? undefined : wordAfter(content, prefix.length + 1, prefix);
}

const readings = new WeakMap<Message, Prefixed>();
const removed = new WeakSet<Message>();

export const noteReading = (message: Message, reading: Prefixed): void => void readings.set(message, reading);
export const readingOf = (message: Message): Prefixed | undefined => readings.get(message);
export const noteRemoval = (message: Message): void => void removed.add(message);
export const wasRemoved = (message: Message): boolean => removed.has(message);
