import { randomBytes } from 'node:crypto';
import { inspect } from 'node:util';
import { variables } from './environment/variables';
import { redact } from './redact';

const LEVELS = ['debug', 'info', 'warn', 'error'] as const;
export type Level = (typeof LEVELS)[number];

/** Only an error's stack and causes are shown: its other fields hold queries' parameters and requests' bodies. */
function describe(value: unknown, depth = 0): string {
  if (!(value instanceof Error)) return typeof value === 'string' ? value : inspect(value);
  const cause = value.cause === undefined || depth > 3 ? '' : `\nCaused by ${describe(value.cause, depth + 1)}`;
  return `${value.stack ?? value.message}${cause}`;
}

export const isLogged = (level: Level): boolean => LEVELS.indexOf(level) >= LEVELS.indexOf(variables.logLevel.get());

export function logLine(level: Level, values: readonly unknown[]): string {
  const time = new Date().toISOString();
  const message = redact(values.map((value) => describe(value)).join(' '));
  const isJson = variables.logFormat.get() === 'json';
  const line = isJson ? JSON.stringify({ time, level, message }) : `${time} ${level.toUpperCase()} ${message}`;
  return `${line}\n`;
}

function write(level: Level, values: readonly unknown[]): void {
  if (isLogged(level)) process.stderr.write(logLine(level, values));
}

/** The bot's log, on standard error. Secret variables and e-mail addresses are blotted out. */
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

/** A line that the operator is waiting for, on standard output. */
export function announce(message: string): void {
  const isJson = variables.logFormat.get() === 'json';
  console.log(isJson ? JSON.stringify({ time: new Date().toISOString(), level: 'info', message }) : message);
}
