import { definePlugin, type Finding, findings, plural, UserError } from 'porterbot';
import { addressRetentionJob } from './chat/address-retention';
import { eraseScans } from './chat/history';
import { settings } from './chat/settings';
import { writeToNetBox } from './chat/sync-job';
import { inThread } from './chat/thread';
import { announce, watchJob } from './chat/watch';
import { addTopologyCommands } from './cli';
import { hasDevices, NO_DEVICES, variables } from './variables';

async function checkDevices(): Promise<Finding[]> {
  if (!hasDevices()) return [];
  try {
    return [findings.fine(`A scan would log in to ${plural(await inThread('countTargets'), 'device')}.`)];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [findings.problem(error.message)];
  }
}

export default definePlugin({
  description: 'Maps the live network, finds split VLANs, and writes it to NetBox',
  network: true,
  permissions: ['AttachFiles'],
  variables: Object.values(variables),
  settings: [settings],
  jobs: [watchJob, announce, writeToNetBox, addressRetentionJob],
  console: [
    { page: 'Network', order: 70, command: 'topology map', load: () => import('./console/map') },
    { page: 'Network', order: 71, command: 'topology check', load: () => import('./console/faults') },
  ],
  cli: addTopologyCommands,
  check: checkDevices,
  checkServer(guild) {
    const { watch } = settings.get(guild.id);
    if (!hasDevices()) return [findings.warning(NO_DEVICES)];
    return watch ? [findings.channel(guild, watch.channelId, "The watch's channel", ['AttachFiles'])] : [];
  },
  forgetServer: eraseScans,
});
