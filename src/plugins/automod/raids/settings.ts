import { DAY, formatDuration, HOUR, MINUTE, SECOND, setting, z, type View } from 'porterbot';
import { LONGEST_MUTE } from '../limits';

/** A join leaves nothing to delete, and a warning is a DM, which a raid must not set off by the hundred. */
export const RAID_ACTIONS = ['report', 'mute', 'kick', 'ban'] as const;

const count = (usual: number, description: string): z.ZodDefault<z.ZodInt> =>
  z.int().min(2).max(1000).default(usual).describe(description);

const period = (usual: number, max: number, description: string): z.ZodDefault<z.ZodInt> =>
  setting.duration({ min: SECOND, max }).default(usual).describe(description);

export const raidSettings = z
  .object({
    enabled: z.boolean().default(true).describe('Whether the rule runs'),
    action: z.enum(RAID_ACTIONS).default('report').describe('What is done to each account, beside the alert'),
    muteFor: period(HOUR, LONGEST_MUTE, 'How long a mute lasts'),
    exemptRoles: z.array(setting.role()).max(100).default([]).describe('Roles whose members are left alone'),
    joins: count(10, 'How many joins make a burst'),
    within: period(30 * SECOND, HOUR, 'Within what time joins are counted'),
    newAccounts: count(8, 'How many joins of new accounts make a burst'),
    newAccountsWithin: period(5 * MINUTE, HOUR, 'Within what time those are counted'),
    accountAge: period(7 * DAY, 365 * DAY, 'Up to what age an account is new'),
  })
  .prefault({})
  .describe('A burst of joins, or of new accounts');

type RaidRule = View<z.output<typeof raidSettings>>;

export const describeBurst = ({ joins, within, newAccounts, newAccountsWithin }: RaidRule): string =>
  `${joins} joins within ${formatDuration(within)}, or ${newAccounts} new accounts within ${formatDuration(newAccountsWithin)}`;

/** Such as `mute each account for 1 hour`, or nothing where the rule only alerts. */
export function describeRaidAction({ action, muteFor }: RaidRule): string | undefined {
  if (action === 'report') return undefined;
  return `${action} each account${action === 'mute' ? ` for ${formatDuration(muteFor)}` : ''}`;
}
