import { z } from 'zod';
import { ALL_PLUGINS, serverSettings } from '../settings/server';
import { listOf } from '../text/phrases';
import { addControlRole } from './control-roles';
import { importedId, type ImportData, type ImportPlan } from './importer';

async function importPrefixes(data: ImportData, plan: ImportPlan): Promise<void> {
  const [own = [], global = []] = ['GUILD', 'GLOBAL'].map((scope) =>
    plan.parseEach('a prefix', z.string(), data.take('core', scope, 'prefix')),
  );
  const wanted = own.length > 0 ? own : global;
  if (wanted.length === 0)
    return plan.note("Red's files name no prefix. If it was started with --prefix, set that with `config prefix`.");
  for (const prefix of wanted) {
    await plan.changeSettings('Prefixes', `"${prefix}"`, serverSettings, ({ prefixes }) => {
      if (!prefixes.includes(prefix)) prefixes.push(prefix);
    });
  }
  const others = plan.settingsAfter(serverSettings).prefixes.filter((prefix) => !wanted.includes(prefix));
  if (others.length === 0) return;
  plan.note(`Porter also answers to ${listOf(others.map((one) => `"${one}"`))}. \`config prefix\` changes that.`);
}

/** The core's part of Red's data: prefixes, and admin roles as control roles. */
export async function importCore(data: ImportData, plan: ImportPlan): Promise<void> {
  if (data.bot !== 'red') return;
  await importPrefixes(data, plan);
  for (const roleId of plan.parseEach('an admin role', importedId, data.take('core', 'GUILD', 'admin_role')))
    await addControlRole(plan, 'Admin roles, as control roles of every plugin', roleId, ALL_PLUGINS);
}
