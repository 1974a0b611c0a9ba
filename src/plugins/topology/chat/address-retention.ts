import { readdir, stat } from 'node:fs/promises';
import { cautiousNow, defineJob, HOUR } from 'porterbot';
import { dataFolder } from '../variables';
import { ADDRESS_LIFETIME_MS, draftFolder, scansOf } from './history';

/** Erases old MAC and ARP tables, also from scans that are kept for longer, and from one that a crash left unfinished. */
export async function eraseOldAddresses(now: number): Promise<void> {
  for (const guildId of await readdir(dataFolder()).catch(() => [])) {
    const draft = await stat(draftFolder(guildId)).catch(() => undefined);
    const scans = [
      ...(await scansOf(guildId)),
      ...(draft ? [{ folder: draftFolder(guildId), at: draft.mtimeMs }] : []),
    ];
    for (const { folder, at } of scans) {
      if (now - at >= ADDRESS_LIFETIME_MS) await (await import('../locate/index-file')).eraseAddresses(folder);
    }
  }
}

export const addressRetentionJob = defineJob({
  name: 'topology.erase-addresses',
  description: 'Erase old MAC and ARP tables',
  every: HOUR,
  run: () => eraseOldAddresses(cautiousNow()),
});
