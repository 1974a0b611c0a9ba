import { verdictsOn } from '../lib/access/checks';
import { AccessLog, ERASED_USER, saveAccessLog } from '../lib/access/log';
import type { Attempt } from '../lib/access/target';
import { defineCommand } from '../lib/command/definition';
import { channel, member, user } from '../lib/command/options/entities';
import type { ServerContext } from '../lib/command/context';
import { database } from '../lib/database/database';
import type { Row } from '../lib/database/table';
import { code, quote, timestamp } from '../lib/text/escape';
import { clip, listOf } from '../lib/text/phrases';
import { scopeOption } from './_options';

function explain(attempt: Attempt): string {
  const verdicts = verdictsOn(attempt);
  const refusal = verdicts.find(({ allow }) => !allow);
  const because = refusal?.because ?? listOf(verdicts.map((verdict) => verdict.because));
  return `${refusal ? 'may not' : 'may'} use ${code(attempt.target.path)}, because ${because}.`;
}

export const why = defineCommand({
  description: 'Name the rule that decides whether a member may use a command',
  options: {
    member: member({ description: 'The member' }),
    command: scopeOption,
    channel: channel({ description: 'Where. The default is here', optional: true, use: 'name' }),
  },
  examples: ['@someone sass add'],
  run({ member: asked, command, channel: given }, context) {
    const place = given ?? context.channel;
    const attempt = { userId: asked.id, guildId: context.guildId, member: asked, channel: place };
    const lines = command.covers.map((target) => explain({ ...attempt, target }));
    const start = `In <#${place.id}>, **${quote(asked.displayName)}**`;
    if (lines.length === 0) return context.reply('That plugin has no commands.');
    return context.reply(lines.length === 1 ? `${start} ${lines[0]}` : [`${start}:`, ...lines].join('\n- '));
  },
});

const PAGE_SIZE = 15;

function describeUse(
  { userId, channelId, command, refusal, at }: Row<typeof AccessLog>,
  { client }: ServerContext,
): string {
  const name = client.users.cache.get(userId)?.username;
  // The name and id are written as text, since a mention of someone who has left shows as a bare number.
  const who =
    userId === ERASED_USER
      ? 'Someone whose data is erased'
      : `${name ? `**${quote(name)}**` : `<@${userId}>`} (${userId})`;
  const what = `${refusal === null ? 'ran' : 'was refused'} ${code(command)}${channelId ? ` in <#${channelId}>` : ''}`;
  return `${timestamp(at)} ${who} ${what}${refusal === null ? '' : `: ${clip(refusal, 120)}`}`;
}

export const log = defineCommand({
  description: 'Show who ran or was refused what, newest first',
  details: 'It keeps 90 days, and never what was typed after a command.',
  private: true,
  options: { member: user({ description: 'Only this member', optional: true }) },
  async run({ member: asked }, context) {
    await saveAccessLog();
    const rows = await database.read(AccessLog).find({
      where: { guildId: context.guildId, ...(asked && { userId: asked.id }) },
      order: { id: 'DESC' },
      take: 1000,
    });
    if (rows.length === 0) return context.reply('Nothing is on record yet.');
    return context.paginate({
      count: Math.ceil(rows.length / PAGE_SIZE),
      page: (index) => ({
        embeds: [
          {
            title: 'Access log',
            description: rows
              .slice(index * PAGE_SIZE, (index + 1) * PAGE_SIZE)
              .map((use) => describeUse(use, context))
              .join('\n'),
          },
        ],
      }),
    });
  },
});
