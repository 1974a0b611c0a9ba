import { defineCommand, text, timestamp } from 'porterbot';
import { latestScan } from '../chat/history';
import { reportMessage } from '../chat/message';
import { inThread } from '../chat/thread';

export const drift = defineCommand({
  description: 'Compare the latest scan with NetBox, and write nothing',
  examples: ['Oslo'],
  options: { site: text({ description: "The devices' site in NetBox", max: 100, optional: true }) },
  async run({ site }, context) {
    const latest = await latestScan(context.guildId);
    const { report } = await inThread('drift', latest.folder, site);
    await context.reply(reportMessage(report, `From the scan ${timestamp(latest.at)}`));
  },
});
