import { database, type PrivacyHooks } from 'porterbot';
import { In } from 'typeorm';
import { eraseMember } from './end-proof';
import {
  Alumni,
  Attempts,
  DmServers,
  hashUser,
  Listed,
  Proofs,
  SentMails,
  SignIns,
  Waiting,
  write,
  type Proof,
  type MemberKey,
} from './records/tables';

export const BAN_NOTE =
  'Where you are banned, a hash of your address stays, so that no other account can use it there. So does a hash of the account that you signed in with, if you did.';

const SENT_MAILS_NOTE = 'The times of your verification mails stay for a day, under a hash, for the limit on sending.';

const dateOf = (time: number): string => new Date(time).toISOString();
const serversOf = (rows: { guildId: string }[]): string[] => rows.map(({ guildId }) => guildId);

/** The rows that name the member only by a hash, of their id or of an address that they have proved. */
async function hashedRecords(userId: string, proofs: readonly Proof[]): Promise<Record<string, unknown[]>> {
  const userHash = hashUser(userId);
  const proved = proofs.flatMap(({ guildId, addressHash }) => (addressHash ? { guildId, addressHash } : []));
  const listed = await database.read(Listed).findBy([{ holderHash: userHash }, ...proved]);
  const partyHash = In([userHash, ...proved.map(({ addressHash }) => addressHash)]);
  const sendings = await database.read(SentMails).find({ where: { partyHash }, order: { sentAt: 'ASC' } });
  return {
    addressBarredIn: serversOf(listed.filter(({ list, holderHash }) => list === 'banned' && holderHash === userHash)),
    addressLists: listed.map(({ guildId, list, addressHash, subjectHash }) => ({
      guildId,
      list,
      addressHash,
      subjectHash,
    })),
    mailsSentAt: [...new Set(sendings.map(({ sentAt }) => dateOf(sentAt)))],
  };
}

export const privacy: PrivacyHooks = {
  async export(userId) {
    const proofs = await database.read(Proofs).findBy({ userId });
    const granted = await database.read(Proofs).findBy({ grantedBy: userId });
    // A proof by hand leaves out the other person, whose data that is.
    const stored = {
      proofs: proofs.map(
        ({ guildId, method, addressHash, domain, provedAt, reason, roleIds, reminded, subjectHash, claims }) => ({
          ...{ guildId, method, addressHash, subjectHash, claims, domain, reason, roleIds, reminded },
          provedAt: dateOf(provedAt),
        }),
      ),
      openCodes: (await database.read(Attempts).findBy({ userId })).map((attempt) => {
        const { guildId, addressHash, domain, codeHash, mail, guesses, expiresAt } = attempt;
        return { guildId, addressHash, domain, codeHash, mail, guesses, expiresAt: dateOf(expiresAt) };
      }),
      openSignInLinks: (await database.read(SignIns).findBy({ userId })).map(
        ({ guildId, linkHash, visitHash, expiresAt }) => ({
          ...{ guildId, linkHash, visitHash },
          expiresAt: dateOf(expiresAt),
        }),
      ),
      alumnusIn: (await database.read(Alumni).findBy({ userId })).map(({ guildId, roleId, since }) => ({
        ...{ guildId, roleId },
        since: dateOf(since),
      })),
      dmsAreAbout: serversOf(await database.read(DmServers).findBy({ userId })),
      roleWaitsIn: serversOf(await database.read(Waiting).findBy({ userId })),
      verifiedOthersIn: [...new Set(serversOf(granted))],
      proofsGranted: granted.map(({ guildId, provedAt, reason }) => ({ guildId, reason, provedAt: dateOf(provedAt) })),
      ...(await hashedRecords(userId, proofs)),
    };
    return Object.values(stored).some(({ length }) => length > 0) ? stored : undefined;
  },

  async erase(userId) {
    const guildIds = new Set<string>();
    for (const table of [Proofs, Alumni, Attempts, SignIns, Waiting, DmServers]) {
      for (const { guildId } of await database.read<MemberKey>(table).findBy({ userId })) guildIds.add(guildId);
    }
    for (const guildId of guildIds) await eraseMember({ guildId, userId });
    await write((tx) => tx.table(Proofs).update({ grantedBy: userId }, { grantedBy: null }));
    const notes = [
      (await database.read(Listed).existsBy({ holderHash: hashUser(userId) })) && BAN_NOTE,
      (await database.read(SentMails).existsBy({ partyHash: hashUser(userId) })) && SENT_MAILS_NOTE,
    ];
    return notes.filter(Boolean).join('\n') || undefined;
  },
};
