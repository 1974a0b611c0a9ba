import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ClientOptions } from 'discord.js';
import { log } from '../log/log';
import type { Plugin } from './plugin';

type Options = Record<string, unknown>;

/** The options whose values are merged from all plugins. */
const ADDED_UP = ['intents', 'partials'];

/** Options that Porter's variables and each server's settings decide, with what to use in their place. */
const RESERVED: Record<string, string> = {
  defaultPrefix: '`config prefix`',
  fetchPrefix: '`config prefix`',
  regexPrefix: '`config prefix`',
  logger: 'LOG_LEVEL and LOG_FORMAT',
  shards: 'SHARD_IDS',
  shardCount: 'SHARD_COUNT',
  baseUserDirectory: "the plugin's folder",
};

const isPlain = (value: unknown): value is Options =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

function merged(one: Options, other: Options): Options {
  const result = { ...one };
  for (const [key, value] of Object.entries(other)) {
    const earlier = one[key];
    if (value !== undefined) result[key] = isPlain(earlier) && isPlain(value) ? merged(earlier, value) : value;
  }
  return result;
}

/** The first option, such as `api.prefix`, to which the two give different values. */
function firstDifference(one: Options, other: Options): string | undefined {
  for (const [key, value] of Object.entries(other)) {
    const earlier = one[key];
    if (earlier === undefined || value === undefined || isDeepStrictEqual(earlier, value)) continue;
    if (!isPlain(earlier) || !isPlain(value)) return key;
    const inner = firstDifference(earlier, value);
    if (inner) return `${key}.${inner}`;
  }
  return undefined;
}

const ownOptions = ({ clientOptions = {} }: Plugin): Options =>
  Object.fromEntries(Object.entries(clientOptions).filter(([key]) => !ADDED_UP.includes(key) && !(key in RESERVED)));

/** The client option on which two plugins disagree, if there is one. */
export const clashingOption = (one: Plugin, other: Plugin): string | undefined =>
  firstDifference(ownOptions(one), ownOptions(other));

function warnOfIgnored(plugin: Plugin, fixed: Options): void {
  const ignored = `The plugin ${plugin.name} sets the client option`;
  for (const key of Object.keys(plugin.clientOptions ?? {})) {
    if (key in RESERVED) log.warn(`${ignored} ${key}, which is ignored. Porter goes by ${RESERVED[key]}.`);
  }
  for (const [key, value] of Object.entries(ownOptions(plugin))) {
    const path = firstDifference(fixed, { [key]: value });
    if (path) log.warn(`${ignored} ${path}, which is ignored. The core needs another value.`);
  }
}

/** The client's options: the plugins', overridden by the core's `fixed` ones. */
export function clientOptionsOf(all: readonly Plugin[], fixed: ClientOptions): ClientOptions {
  for (const plugin of all) warnOfIgnored(plugin, { ...fixed });
  // plugin-i18next looks for this folder beside the main file, which here is Porter's.
  const languages = all.map(({ root }) => join(root, 'languages')).find((folder) => existsSync(folder));
  const defaults = languages ? { i18n: { defaultLanguageDirectory: languages } } : {};
  const partials = [fixed, ...all.map(({ clientOptions }) => clientOptions)].flatMap((one) => one?.partials ?? []);
  const options = [...all.map(ownOptions), { ...fixed, partials: [...new Set(partials)] }].reduce(merged, defaults);
  return options as unknown as ClientOptions;
}
