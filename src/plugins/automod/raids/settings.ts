import { DAY, formatDuration, HOUR, MINUTE, SECOND, setting, z } from 'porterbot';

const count = (usual: number, description: string): z.ZodDefault<z.ZodInt> =>
  z.int().min(2).max(1000).default(usual).describe(description);

const period = (usual: number, max: number, description: string): z.ZodDefault<z.ZodInt> =>
  setting.duration({ min: SECOND, max }).default(usual).describe(description);

export const raidSettings = z
  .object({
    enabled: z.boolean().default(true).describe('Whether the rule runs'),
    joins: count(10, 'How many joins make a burst'),
    within: period(30 * SECOND, HOUR, 'Within what time joins are counted'),
    newAccounts: count(8, 'How many joins of new accounts make a burst'),
    newAccountsWithin: period(5 * MINUTE, HOUR, 'Within what time those are counted'),
    accountAge: period(7 * DAY, 365 * DAY, 'Up to what age an account is new'),
  })
  .prefault({})
  .describe('A burst of joins, or of new accounts');

export function describeRaidRule(rule: z.output<typeof raidSettings>): string {
  const { enabled, joins, within, newAccounts, newAccountsWithin } = rule;
  if (!enabled) return '**raids**: off';
  return (
    `**raids**: ${joins} joins within ${formatDuration(within)}, or ${newAccounts} new accounts within ` +
    `${formatDuration(newAccountsWithin)} → alert moderators`
  );
}
