import { formatDuration } from 'porterbot/logic';

/** When keywords fire. A keyword's own cooldown and chance replace the server's, and channels add up. */
export interface Rule {
  /** In milliseconds. */
  cooldown?: number;
  /** In per cent. */
  chance?: number;
  /** Channels to stay out of, with their threads. */
  ignored?: readonly string[];
}

export interface Rules {
  server: Rule;
  /** By {@link ruleName}. */
  keywords: Record<string, Rule>;
}

/** The prefix keeps a keyword such as `constructor` from clashing with the properties of `Object.prototype`. */
export const ruleName = (key: string): string => `=${key}`;

export function describeRule({ cooldown, chance, ignored = [] }: Rule): string {
  return [
    cooldown !== undefined && (cooldown ? `cooldown ${formatDuration(cooldown)}` : 'no cooldown'),
    chance !== undefined && `chance ${chance}%`,
    ignored.length > 0 && `stays out of ${ignored.map((id) => `<#${id}>`).join(' ')}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** Reads `25`, `25%` or `12.5 %`. A bare `0.25` could mean a quarter of all or of one per cent, so it is refused. */
export function parseChance(text: string): number | undefined {
  const [, digits, sign] = /^(\d{1,3}(?:[.,]\d{1,4})?) ?(%?)$/.exec(text.trim()) ?? [];
  const chance = Number(digits?.replace(',', '.'));
  return chance <= 100 && (sign || chance === 0 || chance >= 1) ? chance : undefined;
}
