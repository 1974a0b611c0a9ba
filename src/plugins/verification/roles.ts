import { randomUUID } from 'node:crypto';
import { RESTJSONErrorCodes as Code, type Guild, type GuildMember } from 'discord.js';
import {
  database,
  defineJob,
  fetchServer,
  giveRole,
  inTurn,
  isDiscordError,
  log,
  messageOf,
  SECOND,
  takeRole,
  UserError,
  type RoleSource,
  type Transaction,
} from 'porterbot';
import { Alumni, Proofs, Waiting, write, type Proof, type MemberKey } from './records/tables';
import { handOutsFor, type RoleGrounds } from './role-sources';
import { ALUMNI_SOURCE, settings } from './settings';

/** A role change's job is only a fallback. This delay lets the caller apply the change and cancel the job. */
const JOB_DELAY_MS = 10 * SECOND;

/** The roles that a proof is good for as things are set now, the verified role first. */
export function rolesFor(grounds: RoleGrounds): string[] {
  return [...new Set(handOutsFor(grounds).map(({ roleId }) => roleId))];
}

/** The roles that were given for a proof, and those that it is good for now. */
export const allRolesOf = (proof: Proof): string[] => [...new Set([...proof.roleIds, ...rolesFor(proof)])];

/** A member's roles are to follow their proof, or the lack of one. */
export interface RoleChange {
  /** The member. Stored jobs hold this field under this name. */
  seat: MemberKey;
  /** Roles of an earlier proof, which go unless the present one is good for them too. */
  drop: string[];
  key: string;
}

export type RoleResult =
  { state: 'changed' | 'unchanged' | 'absent' | 'screening' | 'delayed' } | { state: 'blocked'; problem: string };

/** Fetches a member without the cache, which lags behind a role that was changed a moment ago. */
export async function fetchUncachedMember(guild: Guild, userId: string): Promise<GuildMember | undefined> {
  try {
    return await guild.members.fetch({ user: userId, force: true, cache: false });
  } catch (error) {
    if (isDiscordError(error, Code.UnknownMember, Code.UnknownUser)) return undefined;
    throw error;
  }
}

/** The roles that are noted for the member, on a proof or as an alumnus, and are still set, each with the first set-up that gives it. */
async function wantedRoles(memberKey: MemberKey): Promise<Map<string, RoleSource>> {
  const proof = await database.read(Proofs).findOneBy(memberKey);
  const wanted = new Map<string, RoleSource>();
  if (!proof) {
    const roleId = settings.get(memberKey.guildId).alumniRoleId;
    const isAlumnus = roleId && (await database.read(Alumni).existsBy({ ...memberKey, roleId }));
    return isAlumnus ? wanted.set(roleId, ALUMNI_SOURCE) : wanted;
  }
  for (const { roleId, source } of handOutsFor(proof)) {
    if (proof.roleIds.includes(roleId) && !wanted.has(roleId)) wanted.set(roleId, source);
  }
  return wanted;
}

async function apply(memberKey: MemberKey, drop: readonly string[]): Promise<RoleResult> {
  const guild = await fetchServer(memberKey.guildId);
  // The bot is out of the server. The job waits until it is added again.
  if (!guild) return { state: 'delayed' };
  const member = await fetchUncachedMember(guild, memberKey.userId);
  if (!member) return { state: 'absent' };
  const wanted = await wantedRoles(memberKey);
  if (member.pending && wanted.size > 0) {
    await write((tx) => tx.table(Waiting).upsert({ ...memberKey }, ['guildId', 'userId']));
    // A role might let them past the screening. Asked again, since they may have passed it before that was stored.
    if ((await fetchUncachedMember(guild, memberKey.userId))?.pending) return { state: 'screening' };
  }
  const held = member.roles.cache;
  const steps = [
    ...drop.filter((id) => held.has(id) && !wanted.has(id)).map((id) => () => takeRole(member, id, 'Proof ended')),
    ...[...wanted]
      .filter(([id]) => !held.has(id))
      .map(
        ([id, source]) =>
          () =>
            giveRole(member, id, source === ALUMNI_SOURCE ? 'Proof ended' : 'Verified', source),
      ),
  ];
  let problem: string | undefined;
  for (const step of steps) {
    // One role out of reach does not keep the others from changing.
    await step().catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      problem ??= error.message;
    });
  }
  // Another process may have ended the proof while its roles were on their way.
  const [before, after] = [[...wanted.keys()], [...(await wantedRoles(memberKey)).keys()]];
  if (String(after) !== String(before)) return apply(memberKey, [...new Set([...drop, ...before])]);
  return problem ? { state: 'blocked', problem } : { state: steps.length > 0 ? 'changed' : 'unchanged' };
}

const applyInTurn = ({ seat: memberKey, drop }: RoleChange): Promise<RoleResult> =>
  inTurn(`verification:${memberKey.guildId}:${memberKey.userId}`, () => apply(memberKey, drop));

export const rolesJob = defineJob<RoleChange>({
  name: 'verification.roles',
  description: 'Give or take the verified role',
  async run(change) {
    const result = await applyInTurn(change);
    if (result.state === 'blocked') throw new UserError(result.problem);
  },
});

/** Stores the change with its cause, so that it happens even if the bot is killed before `applyRoleChange`. */
export async function queueRoleChange(tx: Transaction, memberKey: MemberKey, drop: string[] = []): Promise<RoleChange> {
  // A later change replaces one that only gives. One that takes must never be replaced.
  const change = { seat: memberKey, drop, key: drop.length > 0 ? randomUUID() : memberKey.userId };
  await rolesJob.enqueue(tx, change, { guildId: memberKey.guildId, key: change.key, at: Date.now() + JOB_DELAY_MS });
  return change;
}

/** Changes the roles now. If that fails or has to wait, the job stays, to try again or to show in `jobs list`. */
export async function applyRoleChange(change: RoleChange): Promise<RoleResult> {
  let result: RoleResult;
  try {
    result = await applyInTurn(change);
  } catch (error) {
    log.warn(`A change of roles is left to its job: ${messageOf(error)}`);
    return { state: 'delayed' };
  }
  const isDone = result.state !== 'blocked' && result.state !== 'delayed';
  if (isDone) await write((tx) => rolesJob.cancel(tx, { ...change.seat, key: change.key }));
  return result;
}
