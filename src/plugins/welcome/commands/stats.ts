import pLimit from 'p-limit';
import { botLacks, defineCommand, offload, plural, quote } from 'porterbot';
import type { drawChart } from '../stats/chart';
import { history } from '../stats/store';
import { DAYS_SHOWN, sum, type DayCounts } from '../stats/counter';

const PERIODS = { Today: 1, 'Last 7 days': 7, [`Last ${DAYS_SHOWN} days`]: DAYS_SHOWN };

/** Anyone may ask for a chart, so charts are limited to one worker thread. */
const oneAtATime = pLimit(1);
const MAX_WAITING = 10;

const draw = async (days: DayCounts[]): Promise<Buffer> =>
  Buffer.from(await oneAtATime(() => offload<typeof drawChart>(require.resolve('../stats/chart'), 'drawChart', days)));

function totals(days: DayCounts[]): string {
  const { joins, leaves, messages, commands } = sum(days);
  return [
    plural(joins, 'join'),
    plural(leaves, 'leave'),
    plural(messages, 'message'),
    plural(commands, 'command'),
  ].join('\n');
}

export default defineCommand({
  description: "Show the server's members, joins, leaves, messages and commands",
  details: 'Days are in UTC. Only counts are kept, never who wrote what.',
  async run(_, context) {
    const { guild } = context;
    const days = await history(guild.id);
    const embed = {
      title: quote(guild.name),
      description: plural(guild.memberCount, 'member'),
      fields: Object.entries(PERIODS).map(([name, length]) => ({
        name,
        value: totals(days.slice(-length)),
        inline: true,
      })),
    };
    const withoutChart = (text: string): Promise<void> => context.reply({ embeds: [{ ...embed, footer: { text } }] });
    if (context.message && botLacks(context.channel, ['AttachFiles']).length > 0) {
      return withoutChart('For the chart, give me Attach Files here, or use /stats.');
    }
    if (oneAtATime.pendingCount >= MAX_WAITING)
      return withoutChart('Many charts are being drawn. Ask again in a moment.');
    await context.reply({
      embeds: [{ ...embed, image: { url: 'attachment://stats.png' }, footer: { text: 'Days are in UTC.' } }],
      files: [{ name: 'stats.png', data: await draw(days) }],
    });
  },
});
