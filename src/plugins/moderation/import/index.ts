import { importedId, UserError, type ImportData, type ImportPlan } from 'porterbot';
import { checkLogChannel } from '../log/channel';
import { settings } from '../settings';
import type { ImportedCase } from './imported-case';
import { readRedCases } from './red-cases';
import { mergeRedTimedBans, reportRedMutes } from './red-timers';
import { mergeRedWarnings } from './red-warnings';
import { storeCases } from './store';
import { readZeppelinCases } from './zeppelin';

async function importLogChannel(channelId: string, plan: ImportPlan): Promise<void> {
  await plan.changeSettings('Log channel', `<#${channelId}>`, settings, (draft) => {
    if (draft.logChannel && draft.logChannel !== channelId)
      throw new UserError(`Porter already logs in <#${draft.logChannel}>. \`setlog\` changes that.`);
    draft.logChannel = channelId;
  });
  if (!plan.guild || plan.settingsAfter(settings).logChannel === settings.get(plan.guildId).logChannel) return;
  plan.note('Beside cases, Porter logs joins, leaves, edits and deletions. `modlog` leaves channels out.');
  for (const { level, text } of checkLogChannel(plan.guild, channelId))
    if (level !== 'fine') plan.note(text.replaceAll('**', ''));
}

async function readRed(data: ImportData, plan: ImportPlan): Promise<ImportedCase[]> {
  for (const roleId of plan.parseEach('a mod role', importedId, data.take('core', 'GUILD', 'mod_role')))
    await plan.addControlRole('Mod roles, as control roles of moderation', roleId);
  if (data.keys('core', 'GUILD', 'mod_role').length > 0)
    plan.note("To warn, mute, kick or ban through Porter, a moderator needs Discord's own permission for that.");
  const logChannel = plan.parse('the log channel', importedId.nullish(), data.take('ModLog', 'GUILD', 'mod_log'));
  if (logChannel) await importLogChannel(logChannel, plan);
  reportRedMutes(data, plan);
  const cases = readRedCases(data, plan);
  return [...cases, ...mergeRedWarnings(data, plan, cases), ...mergeRedTimedBans(data, plan, cases)];
}

/** Takes Red's mod roles, log channel, warnings, cases and timed bans, and Zeppelin's cases. */
export async function importModeration(data: ImportData, plan: ImportPlan): Promise<void> {
  let cases: ImportedCase[] = [];
  if (data.bot === 'red') cases = await readRed(data, plan);
  if (data.bot === 'zeppelin') cases = readZeppelinCases(data, plan);
  if (cases.length > 0) plan.write((tx) => storeCases(tx, cases, plan));
}
