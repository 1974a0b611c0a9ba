import { setTimeout as sleep } from 'node:timers/promises';
import type { Guild } from 'discord.js';
import { IsNull } from 'typeorm';
import { isPluginOn, isServerAllowed } from '../access/plugin-switches';
import { connections, database, isDatabaseOpen } from '../database/database';
import { damageRemedy, findDamage } from '../database/integrity';
import { Meta } from '../database/meta';
import { newDatabaseWarning } from '../database/new-database';
import { grantLink } from '../discord/permission-remedy';
import { missingPermissions, permissionNames } from '../discord/permissions';
import { dotenvWarnings } from '../environment/dotenv';
import { redact } from '../environment/redact';
import { variables } from '../environment/variables';
import { UserError } from '../errors';
import { Jobs } from '../jobs/table';
import { logBug } from '../log/log';
import { findings, type Finding } from '../plugins/findings';
import type { Plugin } from '../plugins/plugin';
import { brokenPlugins, plugins } from '../plugins/registry';
import { keyWarnings } from '../secrets';
import { MINUTE, SECOND } from '../text/duration';
import { quote } from '../text/escape';
import { listOf, plural } from '../text/phrases';
import { checkSlashCommands, checkTwoFactor } from './discord-checks';

const TIMEOUT_MS = 20 * SECOND;
const THOROUGH_TIMEOUT = 10 * MINUTE;

/** Runs one check with a timeout and catches its errors, so that it cannot hang or abort the others. */
async function runCheck(
  name: string,
  check: () => Promise<Finding[]> | Finding[] | undefined,
  timeout = TIMEOUT_MS,
): Promise<Finding[]> {
  const late = [
    findings.problem(
      `Its check got no answer in ${timeout / SECOND} seconds. See that what it connects to is running.`,
    ),
  ];
  let found: Finding[];
  try {
    found = (await Promise.race([check(), sleep(timeout, late, { ref: false })])) ?? [];
  } catch (error) {
    found = [
      findings.problem(
        error instanceof UserError
          ? error.message
          : `Its check failed: see the log for the id ${logBug(`the check of ${name}`, error)}.`,
      ),
    ];
  }
  return found.map((finding) => ({ ...finding, text: redact(`${name}: ${finding.text}`) }));
}

/** Checks the database. With `thorough`, it runs the full integrity check, which blocks the process until it ends. */
export function examineDatabase(thorough = false): Promise<Finding[]> {
  const check = async (): Promise<Finding[]> => {
    const { reader } = connections();
    const damage = await findDamage(reader, thorough);
    if (damage !== undefined) return [findings.problem(`It is damaged (${quote(damage)}). ${damageRemedy()}`)];
    await database.write('meta', (tx) =>
      tx.table(Meta).upsert({ name: 'checked-at', value: String(Date.now()) }, ['name']),
    );
    const engine = reader.engine === 'sqlite' ? 'SQLite' : 'MariaDB';
    return [findings.fine(`${engine} is up to date, shows no damage, and takes writes.`)];
  };
  return runCheck('Database', check, thorough ? THOROUGH_TIMEOUT : TIMEOUT_MS);
}

/** Findings for the operator only, since they name files and reveal a weak key. */
export async function examineInstallation(): Promise<Finding[]> {
  const ofDatabase = async (): Promise<Finding[]> => {
    const warning = await newDatabaseWarning();
    return [...(warning ? [warning] : []), ...keyWarnings()].map(findings.warning);
  };
  return [
    ...dotenvWarnings().map(findings.warning),
    ...(isDatabaseOpen() ? await runCheck('Database', ofDatabase) : []),
  ];
}

function unsetVariables({ variables: declared, network }: Plugin): Finding[] {
  const unset = declared.filter((variable) => variable.needed && !variable.isSet()).map(({ name }) => name);
  if (network && !variables.networkGuilds.isSet()) unset.push('NETWORK_GUILDS');
  return unset.length > 0 ? [findings.warning(`To use it, set ${listOf(unset)} in \`.env\` and restart.`)] : [];
}

/**
 * Checks the plugins' variables and external services. Why a plugin is broken names files, so only `detailed` shows it.
 */
export async function examinePlugins(chosen: readonly Plugin[], detailed: boolean): Promise<Finding[]> {
  const broken = [...brokenPlugins].map(([name, cause]) =>
    findings.problem(`${name}: It is not loaded. ${detailed ? quote(cause) : 'The log has the cause.'}`),
  );
  const checked = chosen.flatMap((plugin) => [
    runCheck(plugin.name, () => unsetVariables(plugin)),
    runCheck(plugin.name, () => plugin.check?.()),
  ]);
  return [...broken, ...(await Promise.all(checked)).flat()];
}

/** Reports failed registrations of the global commands and one server's, or of all servers' without `guildId`. */
export const examineSlashCommands = (guildId?: string): Promise<Finding[]> =>
  runCheck('Slash commands', () => checkSlashCommands(guildId));

export const pluginsOnIn = (guild: Guild): Plugin[] =>
  [...plugins.values()].filter(({ name }) => isPluginOn(guild.id, name));

function examinePermissions(guild: Guild): Finding[] {
  const { me } = guild.members;
  if (!me) return [findings.problem('Discord has not told me my own roles here. Try again in a minute.')];
  const lacking = pluginsOnIn(guild).flatMap(({ name, permissions }) => {
    const missing = missingPermissions(me, permissions);
    return missing.length > 0
      ? [
          findings.problem(
            `${name}: I lack ${permissionNames(missing)}. Turn that on for my role in Server Settings → Roles. This link does it too: <${grantLink(guild, missing)}>`,
          ),
        ]
      : [];
  });
  const above = guild.roles.cache.filter((role) => !role.managed && role.comparePositionTo(me.roles.highest) > 0);
  const names = listOf(above.first(10).map(({ name }) => `**${quote(name)}**`));
  const order =
    above.size > 0
      ? `${names} ${above.size > 1 ? 'are' : 'is'} above my role. To let me give one, or moderate its holders, drag my role above it in Server Settings → Roles.`
      : 'My role is above all others.';
  return [
    ...(lacking.length > 0 ? lacking : [findings.fine('Permissions: I have all that the plugins need.')]),
    findings.fine(`Role order: ${order}`),
  ];
}

export async function examineServer(guild: Guild): Promise<Finding[]> {
  if (!isServerAllowed(guild.id))
    return [findings.warning(`I ignore this server. To change that, add ${guild.id} to ALLOWED_GUILDS.`)];
  const jobs = runCheck('Jobs', async () => {
    const failed = await database.read(Jobs).countBy({ guildId: guild.id, runAt: IsNull() });
    return failed > 0 ? [findings.warning(`${plural(failed, 'job')} failed for good. \`jobs list\` says why.`)] : [];
  });
  const twoFactor = runCheck('2FA', () => checkTwoFactor(guild));
  const checked = pluginsOnIn(guild).map((plugin) => runCheck(plugin.name, () => plugin.checkServer?.(guild)));
  return [...examinePermissions(guild), ...(await Promise.all([twoFactor, jobs, ...checked])).flat()];
}
