import { database, defineJob, fetchServer, isPluginOn, isStopping, MINUTE, quote, timestamp } from 'porterbot';
import { MoreThan } from 'typeorm';
import { proofTime } from './clock';
import { queueDm } from './dm-job';
import { endProof } from './end-proof';
import { endOf, isEnding } from './lifetime';
import { CLOCK_TOLERANCE } from './mail-rate-limit';
import { earnsRole } from './proofs';
import { Alumni, Proofs, write, type Proof } from './records/tables';
import { settings } from './settings';

/** Discord takes a burst of DMs for spam, so many proofs that end together are spread over several runs. */
const PROOFS_PER_RUN = 50;

const oldestFirst = { order: { provedAt: 'ASC' }, take: PROOFS_PER_RUN } as const;

const hasEnded = ({ guildId, provedAt }: Proof): boolean => endOf(provedAt, settings.get(guildId)) <= proofTime();

/** The role that follows a proof. One that no longer earns the verified role earns none. */
async function alumniRoleFor(proof: Proof): Promise<{ id: string; name: string } | undefined> {
  const id = settings.get(proof.guildId).alumniRoleId;
  if (!id) return undefined;
  // While the bot is out of the server, the role is noted, and given when it is back.
  const guild = await fetchServer(proof.guildId);
  if (guild && !(await earnsRole(guild, proof))) return undefined;
  return { id, name: guild?.roles.cache.get(id)?.name ?? 'alumni' };
}

async function endProofs(guildId: string): Promise<void> {
  for (const due of await database.read(Proofs).find({ where: { guildId }, ...oldestFirst })) {
    if (isStopping() || !hasEnded(due)) return;
    const memberKey = { guildId, userId: due.userId };
    const alumniRole = await alumniRoleFor(due);
    await endProof(memberKey, async (proof, tx, isBanned) => {
      // It may have been renewed meanwhile, or the rule lifted.
      if (!hasEnded(proof)) return false;
      const alumnus = alumniRole && { ...memberKey, roleId: alumniRole.id, since: proofTime() };
      if (alumnus && !isBanned) await tx.table(Alumni).upsert(alumnus, ['guildId', 'userId']);
      const instead = alumniRole ? `, and you get the **${quote(alumniRole.name)}** role instead` : '';
      await queueDm(
        tx,
        proof,
        `Your verification has run out${instead}. Run \`/verify\` in the server to get your role back.`,
      );
      return true;
    });
  }
}

function remind(guildId: string): Promise<void> {
  return write(async (tx) => {
    const rules = settings.get(guildId);
    for (const proof of await tx.table(Proofs).find({ where: { guildId, reminded: false }, ...oldestFirst })) {
      if (!isEnding(proof.provedAt, rules, proofTime())) return;
      await tx.table(Proofs).update({ guildId, userId: proof.userId }, { reminded: true });
      if (hasEnded(proof)) continue;
      const end = timestamp(endOf(proof.provedAt, rules));
      await queueDm(tx, proof, `Your verification ends ${end}. Run \`/verify\` in the server to renew it.`);
    }
  });
}

/** Undoes what a clock that was ahead has left: dates that would put off every end, and reminders that came too early. */
async function correctDates(guildId: string): Promise<void> {
  const now = proofTime();
  const latest = now + CLOCK_TOLERANCE;
  for (const field of ['lifetime', 'yearlyEnd'] as const) {
    if ((settings.get(guildId)[field]?.since ?? 0) <= latest) continue;
    await settings.update(guildId, (draft) => draft[field] && (draft[field].since = now));
  }
  await write(async (tx) => {
    const proofs = tx.table(Proofs);
    await proofs.update({ guildId, provedAt: MoreThan(latest) }, { provedAt: now });
    const newest = { where: { guildId, reminded: true }, order: { provedAt: 'DESC' }, take: PROOFS_PER_RUN } as const;
    for (const { userId, provedAt } of await proofs.find(newest)) {
      if (!isEnding(provedAt, settings.get(guildId), latest))
        await proofs.update({ guildId, userId }, { reminded: false });
    }
  });
}

export const expiryJob = defineJob({
  name: 'verification.expiry',
  description: 'Remind of and end proofs that run out',
  every: 5 * MINUTE,
  async run() {
    for (const guildId of settings.servers()) {
      const { lifetime, yearlyEnd, roleId } = settings.get(guildId);
      if (!(lifetime || yearlyEnd) || !roleId || !isPluginOn(guildId, 'verification')) continue;
      await correctDates(guildId);
      await endProofs(guildId);
      await remind(guildId);
    }
  },
});
