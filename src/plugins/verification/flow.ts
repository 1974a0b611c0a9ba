import type { GuildMember } from 'discord.js';
import { code, database, listOf, plural, quote, UserError, type View } from 'porterbot';
import { parseAddress, type Address } from './address';
import { normalizeCode } from './code';
import { rulesFor } from './domains';
import { mailJob, type ReplyPath } from './mail/job';
import { codeMail, addressTakenMail } from './mail/template';
import { mailFrom, smtpUrl } from './mail/smtp';
import { memberKeyOf, missingGuestRole } from './proofs';
import { applyProof, availabilityOf, barBannedHolders, proveAddress } from './prove';
import { checkCode, openAttempt, type CodeFailure } from './records/attempts';
import { recognizeImported } from './records/imported';
import { isBlockedByLists } from './records/lists';
import { countMail } from './records/sent-mails';
import { Attempts, DmServers, hashAddress, hashUser, write } from './records/tables';
import type { RoleResult } from './roles';
import { requireSetup, type Setup } from './settings';

/** Refuses unless the member could be mailed a code and use it. */
export function assertMayVerify(member: GuildMember): View<Setup> {
  const setup = requireSetup(member.guild.id);
  const name = missingGuestRole(member);
  if (!name) return setup;
  throw new UserError(`You need the **${quote(name)}** role first. Read the server's rules to see how to get it.`);
}

export function assertMailWorks(): void {
  for (const variable of [smtpUrl, mailFrom]) variable.require();
}

export const describeDomains = ({ domains }: View<Setup>): string =>
  listOf(
    domains.map(({ pattern }) => code(pattern)),
    'or',
  );

function requireAddress(typed: string, setup: View<Setup>): Address {
  const address = parseAddress(typed, setup.domains);
  if (typeof address !== 'string') return address;
  const problem = {
    malformed: "I can't read that as one e-mail address.",
    'needs-domain': 'I need the whole address.',
    'other-domain': "I can't accept that domain.",
  }[address];
  throw new UserError(`${problem} Give me your address at ${describeDomains(setup)}, and nothing else.`);
}

/** Queues a mail. A taken address gets the same answer in chat, but its mail explains and holds no code. */
export async function requestCode(member: GuildMember, typed: string, replyPath?: ReplyPath): Promise<void> {
  const setup = assertMayVerify(member);
  assertMailWorks();
  const address = requireAddress(typed, setup);
  const [memberKey, addressHash] = [memberKeyOf(member), hashAddress(address)];
  const names = { server: member.guild.name, user: member.user.username };

  const isQueued = await write(async (tx) => {
    await recognizeImported(tx, memberKey.guildId, address);
    const isBlocked = await isBlockedByLists(tx, memberKey.guildId, addressHash);
    // A refusal counts too, or the admins' lists could be read out address by address.
    await countMail(
      tx,
      isBlocked ? [hashUser(memberKey.userId)] : [hashUser(memberKey.userId), addressHash],
      Date.now(),
    );
    if (isBlocked) return false;
    const { code: secret, codeHash } = await openAttempt(tx, memberKey, { addressHash, domain: address.domain });
    const availability = await availabilityOf(tx, memberKey, { addressHash });
    const mailContent =
      availability === 'taken' ? addressTakenMail(names) : codeMail(setup, names, secret, availability === 'movable');
    const mail = {
      attempt: { ...memberKey, codeHash },
      to: address.mailTo,
      letter: mailContent,
      serverName: names.server,
      replyPath,
    };
    await mailJob.enqueue(tx, mail, { ...memberKey, key: memberKey.userId });
    await tx.table(DmServers).upsert({ ...memberKey }, ['userId']);
    return true;
  });
  if (!isQueued) throw new UserError(UNUSABLE);
}

export const UNUSABLE = "That address can't be used in this server. If you think that it should, ask an admin.";
const CASE_COUNTS = 'Codes are case-sensitive, so copy it exactly.';

function explain(miss: CodeFailure, retry: string): string {
  switch (miss.miss) {
    case 'wrong':
      return `That is not the code. ${CASE_COUNTS} You have ${plural(miss.guessesLeft, 'try', 'tries')} left.`;
    case 'spent':
      return `That is not the code, and it was your last try. ${CASE_COUNTS} Get a new one with ${retry}.`;
    case 'expired':
      return `Your code has expired. Get a new one with ${retry}.`;
    case 'unsent':
      return `Your mail could not be sent. Check the address, and try again with ${retry}.`;
    case 'no-code':
      return `No code is waiting for you. Get one with ${retry}.`;
  }
}

/** Turns the right code into a proof and its roles. `retry` names the command that gets a new code. */
export async function redeemCode(
  member: GuildMember,
  typed: string,
  retry: string,
): Promise<RoleResult & { hasMoved: boolean }> {
  const { domains } = assertMayVerify(member);
  const memberKey = memberKeyOf(member);
  const open = await database.read(Attempts).findOneBy(memberKey);
  if (open) await barBannedHolders(memberKey, { addressHash: open.addressHash });
  const outcome = await write(async (tx) => {
    const attempt = await checkCode(tx, memberKey, normalizeCode(typed));
    if ('miss' in attempt) return explain(attempt, retry);
    const { addressHash, domain } = attempt;
    // All of this may have changed since the mail went, as when two race for one address.
    if (rulesFor(domain, domains).length === 0) return UNUSABLE;
    const stored = await proveAddress(tx, memberKey, { method: 'mail', addressHash, domain });
    return typeof stored === 'string' ? UNUSABLE : stored;
  });
  if (typeof outcome === 'string') throw new UserError(outcome);
  return { ...(await applyProof(outcome)), hasMoved: outcome.moved.length > 0 };
}
