import { defineConsoleAction, defineConsoleView, plural, quote, timestamp, z, type ConsoleBlock } from 'porterbot';
import { scansOf } from '../chat/history';
import { scanFor } from '../chat/scanning';
import { settings } from '../chat/settings';
import { inThread } from '../chat/thread';
import { asMarkdown, type Report } from '../report';
import { remembered } from './results';

const LINES_SHOWN = 8;
const MAX_LINES = 1000;
const TONES: Record<string, 'bad' | 'warning'> = { Faults: 'bad', Unknown: 'warning', Warnings: 'warning' };

const scanButton = { label: 'Scan now', action: 'scan' };

/** The lines repeat what devices have said, so they are quoted. */
function blockOf({ title, lines }: Report['sections'][number]): ConsoleBlock {
  const notes = lines
    .slice(0, MAX_LINES)
    .map((line) => ({ text: quote(line), tone: TONES[title] ?? ('neutral' as const) }));
  const label = `${plural(lines.length - LINES_SHOWN, 'more line')}${lines.length > MAX_LINES ? ', cut short here' : ''}`;
  return {
    type: 'notes',
    title,
    half: true,
    notes: notes.slice(0, LINES_SHOWN),
    more: { label, notes: notes.slice(LINES_SHOWN) },
  };
}

export default defineConsoleView({
  async render({ guildId }) {
    const [latest] = await scansOf(guildId);
    if (!latest) {
      const description = 'A scan logs in to the switches, and collects what the map and the check need.';
      return [{ type: 'notes', title: 'There is no scan yet', description, notes: [], buttons: [scanButton] }];
    }
    const { accepted } = settings.get(guildId);
    const { summary, sections } = await remembered(['faults', latest.folder, accepted], () =>
      inThread('findFaults', latest.folder, accepted),
    );
    const description = `From the scan ${timestamp(latest.at)}`;
    return [
      { type: 'notes', title: summary.replace(/\.$/, ''), description, notes: [], buttons: [scanButton] },
      ...sections.map(blockOf),
    ];
  },
  actions: {
    scan: defineConsoleAction({
      command: 'topology scan',
      input: z.object({}),
      run: async (_, { guildId }) => asMarkdown((await scanFor(guildId)).report, LINES_SHOWN),
    }),
  },
});
