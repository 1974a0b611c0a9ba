import { randomBytes } from 'node:crypto';
import { variables } from '../environment/variables';
import type * as Logging from './logger';

const LEVELS = ['debug', 'info', 'warn', 'error'] as const;
export type Level = (typeof LEVELS)[number];

let instance: Logging.RedactingLogger | undefined;

function createLogger(level?: Level): Logging.RedactingLogger {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it loads discord.js, which `porterbot/logic` must not
  return new (require('./logger') as typeof Logging).RedactingLogger(process.stderr, level);
}

/** The bot's logger, which is also Sapphire's `container.logger`. */
export const logger = (): Logging.RedactingLogger => (instance ??= createLogger());

/** Writes a line whatever `LOG_LEVEL` is. */
export const logAlways = (level: Level, message: string): void => createLogger(level)[level](message);

export const isLogged = (level: Level): boolean => LEVELS.indexOf(level) >= LEVELS.indexOf(variables.logLevel.get());

function write(level: Level, values: readonly unknown[]): void {
  if (isLogged(level)) logger()[level](...values);
}

/** The bot's log, on standard error. Secret variables and e-mail addresses are redacted. */
export const log = {
  debug: (...values: unknown[]): void => write('debug', values),
  info: (...values: unknown[]): void => write('info', values),
  warn: (...values: unknown[]): void => write('warn', values),
  error: (...values: unknown[]): void => write('error', values),
};

/** Logs a bug, and returns the id by which an operator finds it there. */
export function logBug(where: string, error: unknown): string {
  const id = randomBytes(4).toString('hex');
  log.error(`Error ${id} in ${where}:`, error);
  return id;
}

/** Prints a status line for the operator, such as "Ready", on standard output. */
export function announce(message: string): void {
  const isJson = variables.logFormat.get() === 'json';
  console.log(isJson ? JSON.stringify({ time: new Date().toISOString(), level: 'info', message }) : message);
}
