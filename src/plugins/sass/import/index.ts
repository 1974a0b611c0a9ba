import type { ImportData, ImportPlan } from 'porterbot';
import type { Item } from './item';
import { readExpressions } from './nadeko';
import { readRedAliases } from './red-aliases';
import { readRedCommands } from './red-commands';
import { readTriggers } from './retrigger';
import { storeItems } from './store';
import { readTags } from './zeppelin';

async function readItems(data: ImportData, plan: ImportPlan): Promise<Item[]> {
  if (data.bot === 'red') return [...readRedCommands(data, plan), ...(await readTriggers(data, plan))];
  if (data.bot === 'zeppelin') return readTags(data, plan);
  return data.bot === 'nadeko' ? readExpressions(data, plan) : [];
}

/** Takes Red's custom commands, aliases and triggers, Zeppelin's tags, and Nadeko's expressions. */
export async function importSass(data: ImportData, plan: ImportPlan): Promise<void> {
  const items = await readItems(data, plan);
  const aliases = data.bot === 'red' ? readRedAliases(data, plan) : [];
  if (items.length + aliases.length > 0) plan.write((tx) => storeItems(items, aliases, plan, tx));
}
