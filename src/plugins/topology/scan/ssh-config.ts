import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { fileError } from 'porterbot/logic';
import type { Warn } from './host-fields';
import { fitsWildcards } from './wildcards';

/** OpenSSH's options by their names in lower case. */
export type SshOptions = Map<string, string>;

interface Block {
  patterns: string[];
  options: [name: string, value: string][];
}

const MAX_INCLUDE_DEPTH = 4;

/** Reads `Name value` or `Name=value`. */
export function parseOption(text: string): [name: string, value: string] | undefined {
  const [, name, value] = /^(\w+)[\s=]+(.+)$/.exec(text.trim()) ?? [];
  return name ? [name.toLowerCase(), value!.replace(/^"([^"]*)"$/, '$1')] : undefined;
}

/** As in OpenSSH, the first value counts, and so does the first of `ProxyJump` and `ProxyCommand`. */
export function addOption(options: SshOptions, [name, value]: [string, string]): void {
  const rivals = /^proxy(?:jump|command)$/.test(name) ? ['proxyjump', 'proxycommand'] : [name];
  if (!rivals.some((rival) => options.has(rival))) options.set(name, value);
}

function includedBy(path: string, pattern: string): string[] {
  const wanted = resolve(dirname(path), pattern.replace(/^~(?=\/)/, homedir()));
  const names = existsSync(dirname(wanted)) ? readdirSync(dirname(wanted)).sort() : [];
  return names.filter((name) => fitsWildcards(name, basename(wanted))).map((name) => join(dirname(wanted), name));
}

/** The `ssh_config` files that an inventory names, each read once. */
export class SshConfigs {
  readonly #files = new Map<string, Block[]>();

  constructor(private readonly warn: Warn) {}

  /** Adds to `options` those that a file has for a host. */
  lookUp(path: string, host: string, options: SshOptions): void {
    const blocks = this.#files.get(path) ?? this.#files.set(path, this.#read(path, ['*'], 0)).get(path)!;
    for (const { patterns, options: own } of blocks) {
      const fitting = patterns.filter((pattern) => fitsWildcards(host, pattern.replace(/^!/, '')));
      if (!fitting.length || fitting.some((pattern) => pattern.startsWith('!'))) continue;
      for (const option of own) addOption(options, option);
    }
  }

  #read(path: string, patterns: string[], depth: number): Block[] {
    const blocks: Block[] = [{ patterns, options: [] }];
    for (const line of this.#linesOf(path)) {
      const [name, value = ''] = parseOption(line.replace(/\s#.*/, '')) ?? [];
      const current = blocks.at(-1)!;
      if (name === 'host') blocks.push({ patterns: value.split(/\s+/), options: [] });
      else if (name === 'match') {
        const isAll = /^all$/i.test(value);
        if (!isAll) this.warn(`The block "Match ${value}" of ${path} is not read. Only "Host" blocks are.`);
        blocks.push({ patterns: isAll ? ['*'] : [], options: [] });
      } else if (name === 'include' && depth < MAX_INCLUDE_DEPTH) {
        const files = value.split(/\s+/).flatMap((pattern) => includedBy(path, pattern));
        blocks.push(...files.flatMap((file) => this.#read(file, current.patterns, depth + 1)));
        blocks.push({ patterns: current.patterns, options: [] });
      } else if (name) current.options.push([name, value]);
    }
    return blocks;
  }

  #linesOf(path: string): string[] {
    try {
      return readFileSync(path, 'utf8').split(/\r?\n/);
    } catch (error) {
      this.warn(`${fileError('read', path, error).message} Its jump hosts are not used.`);
      return [];
    }
  }
}
