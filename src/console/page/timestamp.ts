const STYLES: Record<string, Intl.DateTimeFormatOptions> = {
  t: { timeStyle: 'short' },
  T: { timeStyle: 'medium' },
  d: { dateStyle: 'short' },
  D: { dateStyle: 'long' },
  f: { dateStyle: 'long', timeStyle: 'short' },
  F: { dateStyle: 'full', timeStyle: 'short' },
  s: { dateStyle: 'short', timeStyle: 'short' },
  S: { dateStyle: 'short', timeStyle: 'medium' },
};

const SECONDS = { year: 31_536_000, month: 2_592_000, day: 86_400, hour: 3600, minute: 60 };

/** A time in one of the styles of Discord's `<t:…>` markup. */
export function formatTimestamp(time: number, style = 'f'): string {
  const date = new Date(time);
  if (style !== 'R' || Number.isNaN(date.getTime())) return date.toLocaleString([], STYLES[style]);
  const ahead = (time - Date.now()) / 1000;
  const [unit, size] = Object.entries(SECONDS).find(([, one]) => Math.abs(ahead) >= one) ?? ['second', 1];
  return new Intl.RelativeTimeFormat().format(Math.round(ahead / size), unit as Intl.RelativeTimeFormatUnit);
}
