import { basename, dirname, resolve } from 'node:path';
import { scansIn } from '../chat/history';
import { isKnown, locate as findAddress } from '../locate/find';
import { filesOf, openIndex } from '../locate/index-file';
import { netboxLines } from '../locate/netbox';
import { locateJson, locateReport } from '../locate/report';
import { typedAddress } from '../locate/typed-address';
import { asText } from '../report';

/** `given` is a scan, or a server's folder of scans made from chat, of which the latest is meant. */
export async function locate(given: string, typed: string[], { json }: { json?: boolean }): Promise<void> {
  const address = typedAddress(typed.join(' '));
  const folder = resolve((await scansIn(given))[0]?.folder ?? given);
  const kept = await scansIn(dirname(folder));
  const scan = kept.find(({ id }) => id === basename(folder));

  const { fingerprint, savedAt } = filesOf(folder);
  const saved = await openIndex(folder);
  const isCurrent = saved && (saved.summary.isErased || saved.summary.fingerprint === fingerprint);
  const index = isCurrent ? saved : await (await import('../locate/index-scan')).indexInMemory(folder);

  const location = await findAddress(address, index, scan?.at ?? savedAt, scan && kept.slice(kept.indexOf(scan) + 1));
  const netbox = await netboxLines(location);
  for (const warning of index.summary.warnings) console.error(warning);
  console.log(json ? JSON.stringify(locateJson(location, netbox), null, 2) : asText(locateReport(location, netbox)));
  if (!isKnown(location)) process.exitCode = 1;
}
