import { GuildMFALevel, Routes, type APIUser, type Guild } from 'discord.js';
import { readSlashFailures } from '../command/slash-failures';
import { database } from '../database/database';
import { TWO_FACTOR_REMEDY } from '../discord/errors';
import { Notices } from '../messages/notices';
import { TWO_FACTOR_SUBJECT } from '../messages/two-factor';
import { findings, type Finding } from '../plugins/findings';
import { DAY } from '../text/duration';
import { quote } from '../text/escape';

async function wasRefusedLately(guildId: string): Promise<boolean> {
  const notice = await database.read(Notices).findOneBy({ guildId, subject: TWO_FACTOR_SUBJECT });
  return notice !== null && Math.abs(Date.now() - notice.sentAt) < DAY;
}

/** Whether the server's demand for two-factor authentication stops the bot from moderating. */
export async function checkTwoFactor(guild: Guild): Promise<Finding[]> {
  const isRequired = guild.mfaLevel === GuildMFALevel.Elevated;
  if (!isRequired && !(await wasRefusedLately(guild.id))) return [];
  // For a bot, `mfa_enabled` describes its owner. It is fetched, since the owner may have just turned 2FA on.
  const { mfa_enabled } = (await guild.client.rest.get(Routes.user())) as APIUser;
  if (mfa_enabled) return [findings.fine("The bot's owner has two-factor authentication.")];
  if (isRequired) return [findings.problem(TWO_FACTOR_REMEDY)];
  return [findings.warning(`Within the last day Discord refused me for this reason: ${TWO_FACTOR_REMEDY}`)];
}

/**
 * Why the last registration failed, for the global commands and one server's, or for all servers' without `guildId`.
 */
export async function checkSlashCommands(guildId?: string): Promise<Finding[]> {
  const failures = (await readSlashFailures()).filter((one) => !guildId || !one.guildId || one.guildId === guildId);
  return failures.map(({ guildId, cause, isRefusal }) => {
    const scope = guildId ? ` for the server ${guildId}` : '';
    const remedy = isRefusal
      ? "The bot's operator can mend or remove the plugin at fault, and restart."
      : 'I keep trying.';
    return findings.problem(
      `Registering them${scope} failed, so some are missing or outdated: ${quote(cause)} ${remedy}`,
    );
  });
}
