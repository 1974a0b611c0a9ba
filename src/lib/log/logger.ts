import { inspect } from 'node:util';
import { LogLevel } from '@sapphire/framework';
import { Logger, type LoggerFormatOptions, type LoggerLevelOptions } from '@sapphire/plugin-logger';
import { redact } from '../environment/redact';
import { variables } from '../environment/variables';

const LEVELS = { debug: LogLevel.Debug, info: LogLevel.Info, warn: LogLevel.Warn, error: LogLevel.Error };

/** Only an error's stack and causes are shown: its other fields hold queries' parameters and requests' bodies. */
function describe(value: unknown, depth = 0): string {
  if (!(value instanceof Error)) return typeof value === 'string' ? value : inspect(value);
  const cause = value.cause === undefined || depth > 3 ? '' : `\nCaused by ${describe(value.cause, depth + 1)}`;
  return `${value.stack ?? value.message}${cause}`;
}

const textFormat = (level: string): LoggerLevelOptions => ({
  timestamp: { pattern: 'YYYY-MM-DD[T]HH:mm:ss.SSS[Z]', utc: true, color: null, formatter: (time) => `${time} ` },
  infix: `${level.toUpperCase()} `,
  message: null,
});

const jsonFormat = (level: string): LoggerLevelOptions => ({
  timestamp: null,
  message: (message) => JSON.stringify({ time: new Date().toISOString(), level, message }),
});

function formats(): LoggerFormatOptions {
  const format = variables.logFormat.get() === 'json' ? jsonFormat : textFormat;
  const [debug, info, warn, error] = Object.keys(LEVELS).map(format);
  return { trace: debug, debug, info, warn, error, fatal: error, none: info };
}

/** Sapphire's logger, writing every level to one stream, with secrets and e-mail addresses redacted. */
export class RedactingLogger extends Logger {
  constructor(stream: NodeJS.WritableStream, level = variables.logLevel.get()) {
    super({ level: LEVELS[level], stdout: stream, stderr: stream, format: formats() });
  }

  protected override preprocess(values: readonly unknown[]): string {
    return redact(values.map((value) => describe(value)).join(' '));
  }
}
