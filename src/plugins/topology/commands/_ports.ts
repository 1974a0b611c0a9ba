import { clip, codeBlock, defineCommand, matching, plural, quote, text, timestamp } from 'porterbot';
import { deviceNames, latestScan } from '../chat/history';
import { inThread } from '../chat/thread';

/** So many rows of five full columns fit a message. */
const ROWS_PER_PAGE = 12;
const COLUMN_WIDTH = 28;

export const ports = defineCommand({
  description: "List a switch's ports, with their status, VLAN, description and neighbour",
  examples: ['SW2'],
  options: {
    device: text({
      description: 'A scanned device',
      max: 255,
      suggest: async (typed, { guild }) => matching(await deviceNames(guild!.id), typed),
    }),
  },
  async run({ device }, context) {
    const latest = await latestScan(context.guildId);
    const list = await inThread('ports', latest.folder, device);
    const { portLines } = await import('../ports/list');
    const [titles, ...lines] = portLines(list.ports, COLUMN_WIDTH);
    const up = list.ports.filter(({ status }) => status === 'up').length;
    const heading = `**${quote(clip(list.device, 40))}**: ${plural(lines.length, 'port')}, ${up} up.`;
    await context.paginate({
      count: Math.ceil(lines.length / ROWS_PER_PAGE),
      page(index) {
        const table = [titles, ...lines.slice(index * ROWS_PER_PAGE, (index + 1) * ROWS_PER_PAGE)].join('\n');
        return { content: `${heading}\n${codeBlock(table)}\n-# From the scan ${timestamp(latest.at)}` };
      },
    });
  },
});
