import type { Role } from 'discord.js';
import {
  defineComponent,
  listOf,
  plural,
  roleObstacle,
  row,
  UserError,
  type RichMessage,
  type ServerContext,
} from 'porterbot';
import { adopt, fingerprintOf, planAdoption, type Adoption } from '../adopt';
import { assertMayChangeAccess } from '../commands/_setup';
import { requireSetup } from '../settings';

const COMMAND = 'verification adopt';
const MOST_NAMED = 20;

/** Makes the plan, unless the asker could not verify these members by hand, or the bot could not give them the role. */
export async function checkedPlan(context: ServerContext, role: Role): Promise<Adoption> {
  assertMayChangeAccess(context);
  if (role.id === context.guildId)
    throw new UserError('Everyone has that role. Name the role that the other bot gave for verifying.');
  const plan = await planAdoption(role, requireSetup(context.guildId).roleId);
  const verifiedRole = context.guild.roles.cache.get(plan.roleId);
  const obstacle = plan.withoutRole.length > 0 && verifiedRole && roleObstacle(verifiedRole);
  if (obstacle) throw new UserError(obstacle);
  return plan;
}

export function describePlan(plan: Adoption, role: Role, opening?: string): RichMessage {
  const { roleId, adopted, withoutRole, verified, alumni, bots } = plan;
  const skipped = [
    verified > 0 && `${plural(verified, 'holder is', 'holders are')} verified already.`,
    alumni > 0 && `${plural(alumni, 'holder is', 'holders are')} left out as alumni, whose proof has ended.`,
    bots > 0 && `${plural(bots, 'bot is', 'bots are')} left out.`,
  ];
  const text = (...lines: unknown[]): string => [opening, ...lines].filter(Boolean).join('\n');
  if (adopted.length === 0) return { content: text(`There is nobody to adopt from ${role}.`, ...skipped) };
  const names = listOf(adopted.map(String), 'and', MOST_NAMED);
  return {
    content: text(
      `${plural(adopted.length, 'holder')} of ${role} would count as verified from today: ${names}.`,
      withoutRole.length > 0 && `${withoutRole.length} of them would get <@&${roleId}>.`,
      ...skipped,
      "I don't know their addresses, so each of those can still verify one other account. Nothing is changed yet.",
    ),
    components: [
      row(
        applyButton.button({ label: 'Adopt', style: 'Primary' }, role.id, fingerprintOf(plan)),
        cancelButton.button({ label: 'Cancel' }),
      ),
    ],
  };
}

export const applyButton = defineComponent({
  id: 'verification.adopt',
  command: COMMAND,
  async run(context, roleId, fingerprint) {
    const role = context.guild.roles.cache.get(roleId);
    if (!role) throw new UserError('That role has been deleted, so I adopted nobody.');
    const plan = await checkedPlan(context, role);
    if (fingerprintOf(plan) !== fingerprint)
      return context.update(describePlan(plan, role, 'Things have changed since that plan, so here is a new one.'));
    await adopt(plan, role, context.user.id);
    const giving = plan.withoutRole.length > 0 ? ` I am giving <@&${plan.roleId}> to those who lack it.` : '';
    return context.update(
      `${plural(plan.adopted.length, 'holder')} of ${role} now ${plan.adopted.length === 1 ? 'counts' : 'count'} as verified.${giving}`,
    );
  },
});

export const cancelButton = defineComponent({
  id: 'verification.adopt-cancel',
  command: COMMAND,
  run: (context) => context.update('Cancelled. I adopted nobody.'),
});
