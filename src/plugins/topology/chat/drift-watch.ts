import { clip, timestamp, UserError, type RichMessage } from 'porterbot';
import type { SavedScan } from './history';
import { reportMessage } from './message';
import { inThread } from './thread';

const FAILED = 'failed';

/**
 * Compares a scan of the watch with NetBox. There is a message only if the outcome is not `lastPosted`, so that the
 * same differences, or the same outage, are posted once. An outcome is `undefined` where the two agree.
 */
export async function driftSince(
  lastPosted: string | undefined,
  scan: SavedScan,
): Promise<{ message?: RichMessage; outcome?: string }> {
  try {
    const { report, digest } = await inThread('drift', scan.folder, undefined);
    const message = digest === lastPosted ? undefined : reportMessage(report, `From the scan ${timestamp(scan.at)}`);
    return { message, outcome: digest };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const content = clip(`The scan could not be compared with NetBox. ${error.message}`, 1900);
    return { message: lastPosted === FAILED ? undefined : { content }, outcome: FAILED };
  }
}
