import type { Guild, GuildMember } from 'discord.js';
import {
  allMembers,
  database,
  defineJob,
  fetchServer,
  isPluginOn,
  isStopping,
  log,
  messageOf,
  MINUTE,
  UserError,
} from 'porterbot';
import { reactionsToGrant, type Binding } from './binding';
import { grantRole, withMemberLock, recordGrant } from './grant-role';
import { ReactionGrants } from './grants-table';
import { bindingsOn, reactionSettings } from './settings';
import { readReactions, type BindingState } from './read-reactions';

/** The delay before a refused role is tried again, long enough for an admin to act on the notice. */
const RETRY_AFTER_REFUSAL_MS = 15 * MINUTE;

/** For each catch-up in progress, what members have changed since it began. That is newer than what it has read. */
const liveChanges = new Set<Set<string>>();

const changeOf = ({ messageId, mode, key }: Binding, userId: string): string =>
  `${userId}:${messageId}:${mode === 'group' ? mode : key}`;

export function noteLiveChange(binding: Binding, userId: string): void {
  for (const changes of liveChanges) changes.add(changeOf(binding, userId));
}

class CatchUp {
  readonly changes = new Set<string>();
  /** Messages to come back to, with the reason. */
  readonly unfinished = new Map<string, unknown>();
  /** Discord bans an IP address that is refused too often, so a role is tried only until its first refusal. */
  private readonly refused = new Map<string, UserError>();

  constructor(private readonly guild: Guild) {}

  async run(messageIds: Iterable<string>): Promise<void> {
    const surveys: BindingState[][] = [];
    for (const messageId of messageIds) {
      try {
        surveys.push(await readReactions(this.guild, messageId));
      } catch (error) {
        this.unfinished.set(messageId, error);
      }
    }
    for (const readBinding of surveys.flat()) await this.forgetAbsent(readBinding);
    if (surveys.flat().every(({ reactors }) => reactors.size === 0)) return;
    for await (const member of allMembers(this.guild)) {
      if (isStopping()) return;
      for (const states of surveys) {
        // Reactions outlast a membership, and roles do not.
        const fresh = states.filter(
          ({ reactors, honouredAt }) =>
            reactors.has(member.id) && (honouredAt.get(member.id) ?? -1) < (member.joinedTimestamp ?? 0),
        );
        if (fresh.length > 0 && !member.pending)
          await withMemberLock(this.guild.id, member.id, () => this.give(member, fresh));
      }
    }
  }

  private async forgetAbsent({ binding, reactors, honouredAt }: BindingState): Promise<void> {
    const notes = { guildId: this.guild.id, messageId: binding.messageId, emojiKey: binding.key };
    const absent = [...honouredAt.keys()].filter((userId) => !reactors.has(userId));
    if (absent.length === 0) return;
    await database.write(notes.guildId, async (tx) => {
      for (const userId of absent) {
        if (!this.changes.has(changeOf(binding, userId))) await tx.table(ReactionGrants).delete({ ...notes, userId });
      }
    });
  }

  private async give(member: GuildMember, states: BindingState[]): Promise<void> {
    const fresh = states
      .map(({ binding }) => binding)
      .filter((binding) => !this.changes.has(changeOf(binding, member.id)))
      .filter(({ messageId, key, roleId }) =>
        bindingsOn(this.guild.id, messageId).some((now) => now.key === key && now.roleId === roleId),
      );
    const chosen = reactionsToGrant(fresh, (roleId) => member.roles.cache.has(roleId));
    const passedOver = fresh.filter((binding) => !chosen.includes(binding));
    if (passedOver.length > 0) await recordGrant(member, passedOver);
    for (const binding of chosen) {
      try {
        if (!this.refused.has(binding.roleId)) await grantRole(member, binding);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        this.refused.set(binding.roleId, error);
      }
      const refusal = this.refused.get(binding.roleId);
      if (refusal) this.unfinished.set(binding.messageId, refusal);
    }
  }
}

async function catchUpWith(guild: Guild, messageIds: Set<string>): Promise<Map<string, unknown>> {
  const round = new CatchUp(guild);
  liveChanges.add(round.changes);
  try {
    await round.run(messageIds);
    return round.unfinished;
  } catch (error) {
    return new Map([...messageIds].map((messageId) => [messageId, error]));
  } finally {
    liveChanges.delete(round.changes);
  }
}

export const catchUpJob = defineJob<string>({
  name: 'roles.catch-up',
  description: "Give the roles for a message's reactions",
  async run(messageId, { guildId }) {
    const guild = guildId && isPluginOn(guildId, 'roles') && (await fetchServer(guildId));
    if (!guild) return;
    for (const error of (await catchUpWith(guild, new Set([messageId]))).values()) {
      if (!(error instanceof UserError)) throw error;
      await catchUpLater(guild.id, messageId, error);
    }
  },
});

/** Comes back to a message: at once after an outage, and after a refusal when admins have had time to mend it. */
export function catchUpLater(guildId: string, messageId: string, cause: unknown): Promise<void> {
  const isRefusal = cause instanceof UserError;
  if (!isRefusal) log.warn(`Reaction roles in the server ${guildId} will be tried again: ${messageOf(cause)}`);
  const when = isRefusal
    ? { key: `refused:${messageId}`, at: Date.now() + RETRY_AFTER_REFUSAL_MS }
    : { key: messageId };
  return catchUpJob.enqueueAlone(messageId, { guildId, ifWaiting: 'keep', ...when });
}

/** Looks at these messages again, since what the bot may do with them has changed. */
export async function catchUpSoon(guildId: string, bindings: readonly Binding[]): Promise<void> {
  if (bindings.length === 0) return;
  await database.write(guildId, async (tx) => {
    for (const key of new Set(bindings.map(({ messageId }) => messageId))) {
      await catchUpJob.enqueue(tx, key, { guildId, key, ifWaiting: 'keep' });
    }
  });
}

/** Gives the roles of reactions that were added while the bot was offline. It takes no role for an absent reaction. */
export async function catchUp(guild: Guild): Promise<void> {
  const messageIds = new Set(reactionSettings.get(guild.id).bindings.map(({ messageId }) => messageId));
  for (const [messageId, error] of await catchUpWith(guild, messageIds)) await catchUpLater(guild.id, messageId, error);
}
