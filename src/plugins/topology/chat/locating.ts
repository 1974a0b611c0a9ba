import { code, type RichMessage, timestamp } from 'porterbot';
import { locate } from '../locate/find';
import { openIndex } from '../locate/index-file';
import { netboxLines } from '../locate/netbox';
import { locateReport } from '../locate/report';
import { typedAddress } from '../locate/typed-address';
import { latestScan, scansOf } from './history';
import { reportMessage } from './message';
import { inThread, quotingRefusals } from './thread';

/** Outside a code span, Discord would draw the `:ab:` or `:cd:` in one as an emoji. */
const MAC_ADDRESS = /\b(?:[\da-f]{2}:){5}[\da-f]{2}\b/g;

/** A slow NetBox must not hold up the answer. */
const NETBOX_WAIT_MS = 1200;

/** Where an address is. This reads a few lines of each scan's index, so it needs no thread, and waits for none. */
export async function locateFor(guildId: string, typed: string): Promise<RichMessage> {
  const address = await quotingRefusals(() => typedAddress(typed));
  const latest = await latestScan(guildId);
  if (!(await openIndex(latest.folder))) await inThread('index', latest.folder);
  const earlier = (await scansOf(guildId)).filter(({ order }) => order < latest.order);
  const location = await quotingRefusals(async () =>
    locate(address, (await openIndex(latest.folder))!, latest.at, earlier),
  );
  const report = locateReport(location, await netboxLines(location, NETBOX_WAIT_MS));
  const message = reportMessage(report, `From the scan ${timestamp(latest.at)}`);
  return { ...message, content: message.content?.replace(MAC_ADDRESS, (mac) => code(mac)) };
}
