import {
  DAY,
  defineSettings,
  findings,
  formatDuration,
  missingPermissions,
  plural,
  SECOND,
  setting,
  UserError,
  z,
  type View,
} from 'porterbot';
import { LONGEST_MUTE } from './cases/discord-actions';
import { assertMayWatch, limitLogTo } from './log/coverage';

export const LONGEST_LAPSE = 3650 * DAY;
export const MOST_WARNINGS = 100;

const schema = z.object({
  logChannel: setting
    .channel({ use: 'post' })
    .nullable()
    .default(null)
    .describe('Where joins, leaves, edits, deletions and cases are logged'),
  unlogged: z
    .array(setting.channel())
    .default([])
    .describe('Channels whose edits and deletions stay out of the log. To take one off, you must be able to read it'),
  /** Who set the log, unless they are an Administrator. It shows nothing of channels that they cannot read. */
  logSetBy: setting.internal(z.string().nullable().default(null)),
  watched: z
    .array(setting.channel())
    .default([])
    .describe(
      'Channels that are logged even if whoever set the log cannot read them. To add one, you must be able to read it',
    ),
  warningsLapse: setting
    .duration({ min: SECOND, max: LONGEST_LAPSE })
    .nullable()
    .default(null)
    .describe('How long a new warning counts. Without it, warnings never lapse'),
  autoMute: z
    .object({
      warnings: z.int().min(1).max(MOST_WARNINGS).describe('From how many standing warnings on'),
      duration: setting.duration({ min: SECOND, max: LONGEST_MUTE }).describe('How long the mute lasts'),
    })
    .nullable()
    .default(null)
    .describe('Mutes a member for their warnings. To set it, you need Timeout Members'),
});

export type ModerationSettings = z.output<typeof schema>;

export function describeWarnings({ warningsLapse, autoMute }: View<ModerationSettings>): string[] {
  return [
    warningsLapse ? `New warnings lapse after ${formatDuration(warningsLapse)}.` : 'New warnings never lapse.',
    autoMute
      ? `From ${plural(autoMute.warnings, 'standing warning')} on, each brings a mute of ${formatDuration(autoMute.duration)}.`
      : 'Warnings bring no mute.',
  ];
}

export const settings = defineSettings('moderation', schema, {
  commands: {
    logChannel: (channelId: string | null) => (channelId ? 'setlog' : 'modlog off'),
    unlogged: ['modlog ignore', 'modlog watch'],
    watched: ['modlog ignore', 'modlog watch'],
    warningsLapse: 'warnrule lapse',
    autoMute: (rule: object | null) => (rule ? 'warnrule mute' : 'warnrule no-mute'),
  },
  guards: {
    logChannel({ by, after }) {
      const reach = after.logChannel && findings.channel(by.member.guild, after.logChannel, 'That channel');
      if (reach && reach.level === 'problem') throw new UserError(reach.text);
    },
    unlogged: assertMayWatch,
    watched: assertMayWatch,
    autoMute({ by, after }) {
      if (!after.autoMute || missingPermissions(by.member, ['ModerateMembers']).length === 0) return;
      throw new UserError('You need the **Timeout Members** permission to have me mute for warnings.');
    },
  },
  onChange(draft, { by, before, after }) {
    if (draft.logChannel === null) draft.logSetBy = null;
    if (draft.logChannel === null || draft.logChannel === before.logChannel) return;
    limitLogTo(by.member, draft);
    // The guard has seen to it that the member can read those that the same change adds, as an import does.
    draft.watched = after.watched.filter((id) => !before.watched.includes(id));
  },
  describe: (current) => [
    `Log: ${current.logChannel ? `<#${current.logChannel}>` : 'off'}`,
    ...(current.unlogged.length > 0 ? [`Not logged: ${current.unlogged.map((id) => `<#${id}>`).join(', ')}`] : []),
    ...describeWarnings(current),
  ],
});
