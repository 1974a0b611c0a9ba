import { z, type ImportData, type ImportPlan } from 'porterbot';
import { makeEntry } from '../entry';
import { attempt, someEntries, type Item } from './item';
import { translateCommand } from './red-placeholders';

const schema = z.object({
  response: z.union([z.string(), z.array(z.string())]),
  cooldowns: z.record(z.string(), z.number()).nullish(),
});

const NO_COOLDOWN = "A server's commands have no cooldown here, beside the limit of 20 commands in 10 seconds.";

export function readRedCommands(data: ImportData, plan: ImportPlan): Item[] {
  const stored = data.take('CustomCommands', 'GUILD', 'commands') ?? {};
  const commands = plan.parse("Red's custom commands", z.record(z.string(), z.unknown()), stored) ?? {};
  return Object.entries(commands).flatMap(([name, value]) => {
    const label = `the custom command "${name}"`;
    // Red keeps a deleted command as null.
    const command = value === null ? undefined : plan.parse(label, schema, value);
    if (!command) return [];
    return attempt<Item>(plan, label, () => ({
      kind: 'Custom commands',
      name,
      label,
      entries: someEntries(
        [command.response]
          .flat()
          .map((reply) => makeEntry(name, 'reply', translateCommand(reply), { mode: 'command' })),
      ),
      losses: Object.values(command.cooldowns ?? {}).some(Boolean) ? [['the cooldown', NO_COOLDOWN]] : [],
    }));
  });
}
