import { defineConsoleView, timestamp, type ConsoleBlock, type ConsoleCell } from 'porterbot';
import { countsOf, type Counts } from '../admin';
import { describeSetup, settings } from '../settings';
import { grant, lookUp, revoke } from './actions';
import { proofsTable } from './proofs';

const NOT_SET_UP: ConsoleBlock = {
  type: 'notes',
  title: 'Verification is not set up',
  description: 'Choose a role and a domain under Settings, or run `setup` in the server.',
  notes: [],
};

const LOOK_UP: ConsoleBlock = {
  type: 'form',
  half: true,
  title: 'Look up an address',
  description: 'Addresses are stored only as hashes, so you have to know the one that you ask about.',
  fields: [{ type: 'text', name: 'address', label: 'E-mail address', required: true }],
  submit: { label: 'Look up', action: 'lookUp' },
};

const figuresOf = (counts: Counts): ConsoleBlock => ({
  type: 'figures',
  figures: [
    { label: 'Verified', value: counts.verified, hint: `${counts.byHand} by hand` },
    ...(counts.alumni > 0 ? [{ label: 'Alumni', value: counts.alumni }] : []),
    { label: 'Open codes', value: counts.openCodes, hint: `${counts.queuedMails} more to mail` },
    { label: 'Barred', value: counts.barred + counts.banned, hint: `${counts.banned} by a ban` },
    { label: 'Mail failures', value: counts.failures, hint: 'in 30 days', tone: counts.failures ? 'bad' : 'neutral' },
  ],
});

const failuresOf = ({ latestFailures }: Counts): ConsoleBlock => ({
  type: 'notes',
  title: 'Latest mail failures',
  notes: latestFailures.map(({ reason, failedAt }) => ({ text: `${reason}\n-# ${timestamp(failedAt)}`, tone: 'bad' })),
});

/** Splits a line such as "Proofs last: for good". */
function detailOf(line: string): { label: string; value: ConsoleCell } {
  const [label = '', markdown = ''] = line.split(/: (.*)/s);
  return { label, value: { markdown } };
}

export default defineConsoleView({
  async render(context) {
    const setup = settings.get(context.guildId);
    if (!setup.roleId) return [NOT_SET_UP];
    const counts = await countsOf(context.guildId);
    const lines = [...describeSetup(setup), `Addresses allowed: ${counts.allowed || 'any at these domains'}`];
    return [
      figuresOf(counts),
      ...(counts.failures > 0 ? [failuresOf(counts)] : []),
      { type: 'details', half: true, title: 'Set-up', details: lines.map(detailOf) },
      LOOK_UP,
      await proofsTable(context),
    ];
  },
  actions: { lookUp, grant, revoke },
});
