import { join } from 'node:path';
import { readDotenv } from '../environment/dotenv';
import { redactAlways } from '../environment/redact';
import { log } from '../log/log';
import type { Project } from './project';
import { declared, plugins } from './registry';

const LOOKS_SECRET = /TOKEN|SECRET|PASS|KEY|URL|URI|DSN/i;

/**
 * A Sapphire project's main file, which is not run, usually reads its `.env`. This sets what that file holds, except
 * for variables that are set already or that belong to Porter or Node, such as the old bot's token.
 */
export function loadProjectEnv({ folder, root }: Project): void {
  const given = { ...readDotenv(join(folder, '.env')), ...readDotenv(join(root, '.env')) };
  const reserved = new Set(declared('variables').map(({ name }) => name));
  const unset = Object.entries(given).filter(([name]) => process.env[name] === undefined);
  const isReserved = ([name]: [string, string]): boolean => reserved.has(name) || name.startsWith('NODE_');
  for (const [name, value] of unset.filter((entry) => !isReserved(entry))) {
    process.env[name] = value;
    if (LOOKS_SECRET.test(name)) redactAlways(value);
  }
  const ignored = unset.filter(isReserved).map(([name]) => name);
  if (ignored.length > 0)
    log.info(`Of the .env in ${folder}, these are not used, as they would change Porter: ${ignored.join(', ')}.`);
}

/** Returns a function that undoes changes to Porter's variables. A project's own dotenv could move the database. */
export function protectVariables(plugin: string): () => void {
  const before = [...plugins.values()]
    .flatMap(({ builtIn, variables }) => (builtIn ? variables : []))
    .map(({ name }) => [name, process.env[name]] as const);
  return () => {
    for (const [name, value] of before) {
      if (process.env[name] === value) continue;
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
      log.warn(`The plugin ${plugin} sets ${name}, which is undone, as it would change Porter.`);
    }
  };
}
