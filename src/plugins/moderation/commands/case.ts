import { canRead, defineCommand, integer, text, type ServerContext } from 'porterbot';
import type { Case } from '../cases/case';
import { changeReason, pardon } from '../cases/change';
import { findEvidence, mergeTexts, type StoredEvidence } from '../cases/evidence';
import { describeCase } from '../cases/format';
import { findCase } from '../cases/record';
import { LONGEST_REASON } from '../cases/sanctions';
import { entryOf } from '../log/entry';
import { logChannelOf } from '../log/queue';
import { MODERATORS } from './_sanction';

const number = integer({ description: "The case's number", min: 1 });

/** Why the answer leaves a piece of evidence out, if it does. The prefix form's answer is seen by the whole channel. */
async function whyHidden(
  context: ServerContext,
  found: Case,
  { channelId }: StoredEvidence,
): Promise<string | undefined> {
  const { guild, member, channel, interaction } = context;
  if (!member.permissions.has('Administrator') && !(await canRead(member, channelId))) {
    return "*It has evidence from a channel that you can't read.*";
  }
  if (interaction || channel.id === logChannelOf(guild.id)) return undefined;
  // The evidence of the bot's own cases is what it has removed, such as a scam link, and must not be posted again.
  if (found.moderatorId === context.client.user.id) return '*`/case show` shows its evidence to you alone.*';
  if (channel.id === channelId) return undefined;
  const source = guild.channels.cache.get(channelId);
  const isPublic = source && !source.isThread() && source.permissionsFor(guild.roles.everyone).has('ViewChannel');
  return isPublic
    ? undefined
    : '*It has evidence that not everyone here may read. `/case show` shows it to you alone.*';
}

const show = defineCommand({
  description: 'Show a case with its whole reason and its evidence',
  options: { number },
  async run({ number }, context) {
    const { guildId } = context;
    const found = await findCase(guildId, number);
    const lines = new Set([describeCase(found, Date.now())]);
    const shown: StoredEvidence[] = [];
    for (const evidence of await findEvidence({ guildId, number })) {
      const omission = await whyHidden(context, found, evidence);
      if (omission) lines.add(omission);
      else shown.push(evidence);
    }
    const content = [...lines].join('\n');
    if (shown.length === 0) return context.reply(content);
    const { embeds, files } = entryOf('case', content, found.at, mergeTexts(shown));
    return context.reply({ content, embeds: embeds.slice(1), files });
  },
});

const reason = defineCommand({
  description: "Change a case's reason",
  aliases: ['reason'],
  options: { number, reason: text({ description: 'The new reason', max: LONGEST_REASON }) },
  examples: ['12 Spam in three channels'],
  async run({ number, reason }, context) {
    const changed = await changeReason({ by: context.member, channel: context.channel }, number, reason);
    await context.reply(describeCase(changed, Date.now()));
  },
});

const pardonWarning = defineCommand({
  description: 'Take a warning back, so that it no longer counts',
  options: { number },
  async run({ number }, context) {
    const changed = await pardon({ by: context.member, channel: context.channel }, number);
    await context.reply(describeCase(changed, Date.now()));
  },
});

export default defineCommand({
  description: 'See or change one case',
  audience: MODERATORS,
  private: true,
  default: 'show',
  subcommands: { show, reason, pardon: pardonWarning },
});
