import {
  database,
  inTurn,
  refusalOf,
  type Incident,
  type IncidentResult,
  type IncidentSanction,
  type ModerationIncidents,
  type Row,
  type Transaction,
} from 'porterbot';
import type { Case } from '../cases/case';
import { evidenceOf, prepareEvidence, type PreparedEvidence } from '../cases/evidence';
import { caseEntry, findCase } from '../cases/record';
import { ban, kick, mute, note, warn } from '../cases/sanctions';
import { assertSanctionAllowed } from '../cases/service';
import type { Entry } from '../log/entry';
import { entryWithEvidence } from '../log/evidence-entry';
import { assertEntryFits, assertEvidenceFits, BUTTONS_A_ROW } from '../log/limits';
import { queueEntry } from '../log/queue';
import { deleteByIds } from '../purge';
import { Incidents } from '../tables';
import { claimIncident, findOpenIncident, releaseIncident } from './claims';

const LONGEST_KEY = 200;
const SEVERITY: Record<IncidentSanction['action'], number> = { note: 1, warn: 2, mute: 3, kick: 4, ban: 5 };

function assertFits(incident: Incident): void {
  const { guild, key, window, evidence } = incident;
  assertEntryFits(incident, BUTTONS_A_ROW - 1);
  assertEvidenceFits(guild.id, evidence);
  if (key.length < 1 || key.length > LONGEST_KEY) {
    throw new RangeError(`An incident's key has 1 to ${LONGEST_KEY} characters.`);
  }
  if (!Number.isFinite(window) || window <= 0)
    throw new RangeError("An incident's window is a number of milliseconds.");
}

type Open = Row<typeof Incidents>;

async function apply(incident: Incident, sanction: IncidentSanction, earlier: Open | null): Promise<Case> {
  const { guild, key, text, buttons, evidence } = incident;
  const { action, user, reason, duration, purge } = sanction;
  const by = guild.members.me ?? (await guild.members.fetchMe());
  const earlierCase = earlier?.number ? await findCase(guild.id, earlier.number) : undefined;
  const replacesNote =
    earlierCase?.action === 'note' && earlierCase.userId === user.id ? earlierCase.number : undefined;
  // A warning or a mute that has happened keeps its own case and entry.
  const update = earlier && (!earlierCase || replacesNote) ? ('escalation' as const) : undefined;
  const request = {
    by,
    user,
    reason,
    duration,
    purge,
    evidence,
    incident: { key, text, buttons, update, replacesNote },
  };
  assertSanctionAllowed(action, request);
  const outcome =
    action === 'mute' ? mute({ ...request, duration: Number(duration) }) : { note, warn, kick, ban }[action](request);
  return (await outcome).recorded;
}

/** Queues the incident's entry as its row now has it: with its case, or with why its sanction failed. */
async function queueCurrent(
  tx: Transaction,
  { guild, key, text, buttons }: Incident,
  evidence: PreparedEvidence[],
  update?: Entry['update'],
): Promise<void> {
  const open = await findOpenIncident(tx, guild.id, key);
  const line = open?.failure ? `${text}\n⚠️ ${open.failure}` : text;
  const entry = open?.number
    ? caseEntry(await findCase(guild.id, open.number, tx), { evidence, incident: { key, text: line, buttons, update } })
    : { ...entryWithEvidence('plugin', line, Date.now(), evidence), buttons, incidentKey: key, update };
  await queueEntry(tx, guild.id, entry, open?.userId ?? undefined);
}

async function report(incident: Incident): Promise<IncidentResult> {
  const { guild, key, window, sanction, userId = sanction?.user.id } = incident;
  const claim = { guildId: guild.id, key, window, userId, severity: sanction && SEVERITY[sanction.action] };
  const evidence = await prepareEvidence(incident.evidence);
  const { isNew, earlier } = await database.write(guild.id, async (tx) => {
    const earlier = await findOpenIncident(tx, guild.id, key);
    const isNew = await claimIncident(tx, claim);
    if (!isNew || !sanction) await queueCurrent(tx, incident, evidence, isNew ? undefined : 'refresh');
    return { isNew, earlier };
  });
  if (!isNew || !sanction) return { isNew };

  try {
    return { isNew, recorded: await apply(incident, sanction, earlier) };
  } catch (error) {
    const refusal = refusalOf(error);
    if (refusal === undefined) {
      await releaseIncident(guild.id, key);
      throw error;
    }
    const failure = `The ${sanction.action} failed. ${refusal}`;
    await database.write(guild.id, async (tx) => {
      await tx.table(Incidents).update({ guildId: guild.id, incidentKey: key }, { failure });
      await queueCurrent(tx, incident, evidence, earlier ? 'escalation' : undefined);
    });
    return { isNew, failure };
  }
}

export const incidentsService: ModerationIncidents = {
  async report(incident) {
    assertFits(incident);
    return inTurn(`moderation-incident:${incident.guild.id}:${incident.key}`, () => report(incident));
  },

  evidenceOf: (message) => evidenceOf(message),
  deleteMessages: deleteByIds,
};
