import type { Guild, GuildMember } from 'discord.js';
import { isController } from '../access/privileges';
import { refusalToUse } from '../command/catalog';
import { pluginsOnIn } from '../doctor/checks';
import { UserError } from '../errors';
import { logBug } from '../log/log';
import type { SetupStep } from '../plugins/setup-step';
import { code } from '../text/escape';
import { setupProgress } from './progress';

const USUAL_ORDER = 100;

/** A step as it stands in one server. */
export interface StepState {
  /** The plugin's name and the step's id. */
  key: string;
  plugin: string;
  step: SetupStep;
  state: 'done' | 'skipped' | 'open';
  /** What is set up, if it is. */
  summary?: string;
}

/** A plugin's bug leaves its step open, and does not end the conversation. */
function summaryOf(key: string, step: SetupStep, guild: Guild): string | undefined {
  try {
    return step.done?.(guild) || undefined;
  } catch (error) {
    logBug(`the set-up step ${key}`, error);
    return undefined;
  }
}

/** The steps of the plugins that are on, in the order in which they are offered. */
export function stepsIn(guild: Guild): StepState[] {
  const progress = setupProgress.get(guild.id).steps;
  const states = pluginsOnIn(guild).flatMap(({ name, setup = [] }) =>
    setup
      .filter(({ follows }) => !follows || progress[`${name}.${follows}`] === 'taken')
      .map((step): StepState => {
        const key = `${name}.${step.id}`;
        const summary = summaryOf(key, step, guild);
        const isDone = step.done ? summary !== undefined : progress[key] === 'taken';
        return {
          key,
          plugin: name,
          step,
          summary,
          state: isDone ? 'done' : progress[key] === 'skipped' ? 'skipped' : 'open',
        };
      }),
  );
  return states.sort((one, other) => (one.step.order ?? USUAL_ORDER) - (other.step.order ?? USUAL_ORDER));
}

export function findStep(guild: Guild, key: string): StepState {
  const found = stepsIn(guild).find((one) => one.key === key);
  if (!found) throw new UserError('That step is gone, as its plugin is off. Run `setup` again.');
  return found;
}

/** Why the member may not take the step. An access rule that opens `setup` does not open what its steps change. */
export function refusalToTake(member: GuildMember, { plugin, step }: StepState): string | undefined {
  if (step.command) return refusalToUse(member, step.command);
  return isController(member, plugin) ? undefined : `Only a controller of ${code(plugin)} can take this step.`;
}

export async function noteStep(guildId: string, key: string, outcome: 'taken' | 'skipped'): Promise<void> {
  await setupProgress.update(guildId, ({ steps }) => (steps[key] = outcome));
}

export async function reopenSkipped(guildId: string): Promise<void> {
  await setupProgress.update(guildId, ({ steps }) => {
    for (const [key, outcome] of Object.entries(steps)) if (outcome === 'skipped') delete steps[key];
  });
}
