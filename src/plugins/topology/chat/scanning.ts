import { cautiousNow, UserError } from 'porterbot';
import type { Report } from '../report';
import type { Progress } from '../scan';
import { draftFolder, keepDraft, type SavedScan, pruneScans } from './history';
import { settings } from './settings';
import { inThread } from './thread';

/** A server's commands and jobs all run in the process that holds it. */
const scansInProgress = new Set<string>();

export const isScanning = (guildId: string): boolean => scansInProgress.has(guildId);

/** Scans the operator's devices, and keeps the result as the server's latest. */
export async function scanFor(
  guildId: string,
  onProgress: (progress: Progress) => void = () => undefined,
): Promise<{ scan: SavedScan; report: Report }> {
  if (isScanning(guildId)) throw new UserError('A scan is running already. Wait for it to end.');
  scansInProgress.add(guildId);
  try {
    const report = await inThread('scan', draftFolder(guildId), settings.get(guildId).accepted, onProgress);
    const scan = await keepDraft(guildId, Date.now());
    const { watch, proposal } = settings.get(guildId);
    await pruneScans(guildId, cautiousNow(), [watch?.baseline, proposal?.scan]);
    return { scan, report };
  } finally {
    scansInProgress.delete(guildId);
  }
}
