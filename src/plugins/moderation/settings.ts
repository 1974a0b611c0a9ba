import { defineSettings, formatDuration, plural, type View } from 'porterbot';

interface ModerationSettings {
  logChannel: string | null;
  /** Channels whose edits and deletions stay out of the log. */
  unlogged: string[];
  /** Who set the log, unless they are an Administrator. It shows nothing of channels that they cannot read. */
  logSetBy: string | null;
  /** Channels that are logged even if `logSetBy` cannot read them. */
  watched: string[];
  /** In milliseconds. With `null`, warnings never lapse. */
  warningsLapse: number | null;
  autoMute: { warnings: number; duration: number } | null;
}

export function describeWarnings({ warningsLapse, autoMute }: View<ModerationSettings>): string[] {
  return [
    warningsLapse ? `New warnings lapse after ${formatDuration(warningsLapse)}.` : 'New warnings never lapse.',
    autoMute
      ? `From ${plural(autoMute.warnings, 'standing warning')} on, each brings a mute of ${formatDuration(autoMute.duration)}.`
      : 'Warnings bring no mute.',
  ];
}

export const settings = defineSettings<ModerationSettings>(
  'moderation',
  { logChannel: null, unlogged: [], logSetBy: null, watched: [], warningsLapse: null, autoMute: null },
  {
    describe: (current) => [
      `Log: ${current.logChannel ? `<#${current.logChannel}>` : 'off'}`,
      ...(current.unlogged.length > 0 ? [`Not logged: ${current.unlogged.map((id) => `<#${id}>`).join(', ')}`] : []),
      ...describeWarnings(current),
    ],
  },
);
