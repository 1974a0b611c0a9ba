import { database } from '../database/database';
import { Meta } from '../database/meta';
import { notifyAdmins } from '../messages/notices';
import { accessSettings } from '../settings/server';
import { plugins } from './plugins';
import { blockingProtections, describeProtections, handOutsIn, setOverride, type RoleSource } from './protected-roles';

/** The `meta` row which records that set-ups older than role protection have been given their overrides. */
const UPGRADE_MARKER = 'protected-roles';

interface Candidate {
  roleId: string;
  source?: RoleSource;
  label: string;
}

/** A third party's plugin may not declare what it hands out. Any id in its settings may then be such a role. */
function undeclaredHandOuts(guildId: string): Candidate[] {
  return [...plugins.values()]
    .filter(({ builtIn, handedOutRoles }) => !builtIn && !handedOutRoles)
    .flatMap(({ name, settings }) => {
      const ids = JSON.stringify(settings.map((each) => each.get(guildId))).match(/\d{15,20}/g) ?? [];
      return [...new Set(ids)].map((roleId) => ({ roleId, label: `the settings of \`${name}\`` }));
    });
}

async function allowEarlierHandOuts(guildId: string): Promise<void> {
  const declared = handOutsIn(guildId).map((handOut) => ({ ...handOut, label: handOut.source.label }));
  const blocked = [...declared, ...undeclaredHandOuts(guildId)]
    .map((each) => ({ ...each, protections: blockingProtections(guildId, each.roleId, each.source) }))
    .filter(({ protections }) => protections.length > 0);
  if (blocked.length === 0) return;
  const text = [
    'Some roles are now protected from being handed out. These set-ups are older than that, so they keep working:',
    ...blocked.map(
      ({ roleId, label, protections }) =>
        `- Members get <@&${roleId}> through ${label}, though ${describeProtections(protections)}.`,
    ),
    'If that is not meant, take the role out of the set-up. `config protected-roles` lists them.',
  ].join('\n');
  await database.write(guildId, async (tx) => {
    await accessSettings.update(
      guildId,
      (draft) => blocked.forEach(({ roleId, source, protections }) => setOverride(draft, roleId, source, protections)),
      tx,
    );
    await notifyAdmins(guildId, UPGRADE_MARKER, text, tx);
  });
}

async function upgrade(): Promise<void> {
  if (await database.read(Meta).existsBy({ name: UPGRADE_MARKER })) return;
  const guildIds = [...plugins.values()].flatMap(({ settings }) => settings.flatMap((each) => each.servers()));
  for (const guildId of new Set(guildIds)) await allowEarlierHandOuts(guildId);
  await database.write(null, (tx) => tx.table(Meta).upsert({ name: UPGRADE_MARKER, value: 'done' }, ['name']));
}

let upgraded: Promise<void> | undefined;

/**
 * Once per database, stores an override for each set-up that hands out a protected role already, and tells the admins.
 * It needs every plugin loaded, so it cannot be a migration.
 */
export function keepEarlierHandOuts(): Promise<void> {
  return (upgraded ??= upgrade().catch((error: unknown) => {
    upgraded = undefined;
    throw error;
  }));
}
