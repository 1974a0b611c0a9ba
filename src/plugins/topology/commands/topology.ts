import {
  changeSettings,
  clip,
  code,
  custom,
  defineCommand,
  duration,
  integer,
  matching,
  type Option,
  quote,
  text,
  timestamp,
  type Typing,
  UserError,
} from 'porterbot';
import { deviceNames, latestScan, type SavedScan, scansOf } from '../chat/history';
import { reportMessage } from '../chat/message';
import { scanFor } from '../chat/scanning';
import { settings } from '../chat/settings';
import { inThread } from '../chat/thread';
import { propose } from '../interaction-handlers/sync';
import { formatVlans, MAX_VLAN, typedVlans } from '../network/vlan-set';
import { locate } from './_locate';
import { ports } from './_ports';
import { drift } from './_drift';
import { watch } from './_watch';

const ageOf = ({ at }: SavedScan): string => `From the scan ${timestamp(at)}`;
const suggest = async (typed: string, { guild }: Typing): Promise<string[]> =>
  matching(await deviceNames(guild!.id), typed);
const vlanOption = (description: string): Option<number | undefined> =>
  integer({ description, min: 1, max: MAX_VLAN, optional: true });

const scan = defineCommand({
  description: 'Log in to the switches, and collect their neighbours, VLANs, ports and addresses',
  details: 'The devices and their logins are set by whoever runs the bot.',
  async run(_, context) {
    const { report } = await scanFor(context.guildId, ({ done, total }) =>
      context.progress(`Scanning: ${done} of ${total} devices…`),
    );
    const next = ['check', 'map'].map((word) => code(`${context.prefix}topology ${word}`));
    await context.reply(reportMessage(report, `Next: ${next.join(' or ')}`));
  },
});

const check = defineCommand({
  description: 'Find split VLANs, mismatched trunks, failed ports and single points of failure',
  async run(_, context) {
    const latest = await latestScan(context.guildId);
    const report = await inThread('findFaults', latest.folder, settings.get(context.guildId).accepted);
    await context.reply(reportMessage(report, ageOf(latest)));
  },
});

const map = defineCommand({
  description: "Draw the network, or a VLAN's segments",
  examples: ['10', '10 SW4'],
  botNeeds: ['AttachFiles'],
  options: {
    vlan: vlanOption('The VLAN whose segments to colour'),
    around: text({ description: 'Draw the surroundings of this device', max: 255, optional: true, suggest }),
  },
  async run({ vlan, around }, context) {
    const latest = await latestScan(context.guildId);
    const { caption, content } = await inThread('draw', latest.folder, vlan, around);
    const files = [{ name: vlan ? `vlan-${vlan}.png` : 'network.png', data: Buffer.from(content) }];
    await context.reply({ content: `${quote(clip(caption, 900))}\n-# ${ageOf(latest)}`, files });
  },
});

const path = defineCommand({
  description: 'Give the way between two devices port by port, and where a VLAN stops',
  examples: ['SW2 SW6 10'],
  options: {
    from: text({ description: 'A device', max: 255, suggest }),
    to: text({ description: 'Another device', max: 255, suggest }),
    vlan: vlanOption('The VLAN to follow'),
  },
  async run({ from, to, vlan }, context) {
    const latest = await latestScan(context.guildId);
    await context.reply(reportMessage(await inThread('path', latest.folder, from, to, vlan), ageOf(latest)));
  },
});

const changes = defineCommand({
  description: 'Compare the latest scan with an earlier one',
  examples: ['7 days'],
  options: { since: duration({ description: 'How far to look back; by default one scan', optional: true }) },
  async run({ since }, context) {
    const [latest, ...earlier] = await scansOf(context.guildId);
    const before = earlier.find(({ at }) => since === undefined || at <= Date.now() - since) ?? earlier.at(-1);
    if (!latest || !before) throw new UserError('That takes two scans. `topology scan` makes one.');
    const report = await inThread('compare', before.folder, latest.folder, settings.get(context.guildId).accepted);
    await context.reply(
      reportMessage(report, `Between the scans of ${timestamp(before.at, 'f')} and ${timestamp(latest.at, 'f')}`),
    );
  },
});

const sync = defineCommand({
  description: 'Show what NetBox lacks, and create it once you confirm',
  options: { site: text({ description: "The devices' site in NetBox", max: 100, optional: true }) },
  run: async ({ site }, context) => context.reply(await propose(context.guildId, site)),
});

function parseVlans(typed: string): number[] {
  const ids = typedVlans(typed);
  if (!ids) throw new UserError(`Give VLAN ids from 1 to ${MAX_VLAN}, such as \`10\` or \`10,20-29\`.`);
  return ids;
}

const acceptCommand = (description: string, accepts: boolean): ReturnType<typeof defineCommand> =>
  defineCommand({
    description,
    examples: ['10,20-29'],
    options: { vlans: custom({ description: 'VLAN ids, such as 10,20-29', takes: 'rest', parse: parseVlans }) },
    async run({ vlans }, context) {
      const { result: accepted } = await changeSettings(context, settings, (draft) => {
        const others = draft.accepted.filter((id) => !vlans.includes(id));
        return (draft.accepted = [...others, ...(accepts ? vlans : [])].sort((a, b) => a - b));
      });
      await context.reply(
        accepted.length ? `A split is accepted for VLAN ${formatVlans(accepted)}.` : 'No split is accepted.',
      );
    },
  });

export default defineCommand({
  description: 'Map the live network, find split VLANs, and write it to NetBox',
  audience: 'controllers',
  subcommands: {
    scan,
    check,
    map,
    path,
    locate,
    ports,
    changes,
    sync,
    drift,
    watch,
    accept: acceptCommand('Mark VLANs as split on purpose, so that it is no fault', true),
    unaccept: acceptCommand('Count a split of these VLANs as a fault again', false),
  },
});
