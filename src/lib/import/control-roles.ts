import { UserError } from '../errors';
import { ALL_PLUGINS, serverSettings } from '../settings/server';
import type { ImportPlan } from './importer';

/** Makes a role a control role of one plugin, or of `ALL_PLUGINS`. */
export function addControlRole(plan: ImportPlan, kind: string, roleId: string, plugin: string): Promise<void> {
  return plan.changeSettings(kind, `<@&${roleId}>`, serverSettings, ({ controlRoles }) => {
    if (roleId === plan.guildId)
      throw new UserError('That would make everyone a controller. If you mean that, use `config control-role add`.');
    const reach = controlRoles[roleId] ?? [];
    if (!reach.includes(ALL_PLUGINS) && !reach.includes(plugin)) controlRoles[roleId] = [...reach, plugin];
  });
}
