import type { NotesBlock } from '../../lib/console/blocks';
import { defineConsoleView } from '../../lib/console/section';
import { findingsInChat, headlineOf } from '../../lib/doctor/report';
import type { Finding } from '../../lib/plugins/findings';
import { plural } from '../../lib/text/phrases';

const TONES = { problem: 'bad', warning: 'warning', fine: 'good' } as const;

export default defineConsoleView({
  async render({ member }) {
    const found = await findingsInChat(member);
    const notesOf = (wanted: Finding['level']): NotesBlock['notes'] =>
      found.filter(({ level }) => level === wanted).map(({ text }) => ({ text, tone: TONES[wanted] }));
    const [faults, passed] = [[...notesOf('problem'), ...notesOf('warning')], notesOf('fine')];
    const headline = headlineOf(found);
    return [
      {
        type: 'notes',
        title: 'Health',
        description: faults.length > 0 ? headline : undefined,
        notes: faults.length > 0 ? faults : [{ text: headline, tone: 'good' }],
        more: { label: `${plural(passed.length, 'check')} passed`, notes: passed },
      },
    ];
  },
});
