import { dmWith } from '../sandbox/discord/channels';
import * as members from '../sandbox/discord/members';
import type { Actor, Guild, Member } from '../sandbox/discord/model';
import { rolesOf } from '../sandbox/discord/permissions';
import type { Pending } from './outcome';
import type { Rank } from './rank';
import { Room } from './room';
import { Speaker } from './speaker';

export interface Arrival {
  roles?: Rank[];
  /** Whether they still have to pass membership screening. */
  pending?: boolean;
  /** Backdates their join, in milliseconds since 1970. */
  joinedAt?: number;
}

/** A user, as seen from one server. In a template string they are their mention. */
export class Person extends Speaker {
  static arrival({ roles = [], pending, joinedAt }: Arrival): Omit<Arrival, 'roles'> & { roles: string[] } {
    return { roles: roles.map(({ id }) => id), pending, joinedAt };
  }

  get username(): string {
    return this.model.username;
  }

  /** The names of their roles, highest first, without @everyone. */
  get roles(): string[] {
    return rolesOf(this.#guild, this.model)
      .slice(0, -1)
      .map(({ name }) => name);
  }

  get isMember(): boolean {
    return this.#guild.members.has(this.id);
  }

  get isBanned(): boolean {
    return this.#guild.bans.has(this.id);
  }

  /** When their timeout ends, in milliseconds since 1970, or null. */
  get timeoutUntil(): number | null {
    return this.#member.timeoutUntil;
  }

  /** Their DM with the bot. */
  get dm(): Room {
    return new Room(this.room.server, dmWith(this.world, this.model));
  }

  get #guild(): Guild {
    return this.room.server.model;
  }

  get #member(): Member {
    return members.memberOf(this.#guild, this.id);
  }

  get #admin(): Actor {
    return this.room.server.byAdmin;
  }

  override toString(): string {
    return `<@${this.id}>`;
  }

  /** The same person, speaking in another channel, a thread or their DM. */
  in(room: Room): Person {
    return new Person(room, this.model);
  }

  /** Sends the bot a DM. */
  dms(content: string): Pending {
    return this.in(this.dm).says(content);
  }

  /** Makes the bot's DMs to them fail with this error. */
  closesDms(code: 50007 | 50278 = 50007): void {
    this.model.refusesDms = code;
  }

  opensDms(): void {
    this.model.refusesDms = undefined;
  }

  joins(arrival: Arrival = {}): Pending {
    return this.#do('joins', () => members.join(this.world, this.#guild, this.model, Person.arrival(arrival)));
  }

  /** Discord repeats GUILD_MEMBER_ADD for them. With `joinedAt`, they have been a member since then. */
  isAnnouncedAgain({ joinedAt }: Pick<Arrival, 'joinedAt'> = {}): Pending {
    return this.#do('is announced again', () => {
      this.#member.joinedAt = joinedAt ?? this.#member.joinedAt;
      members.announceMember(this.world, this.#guild, this.#member);
    });
  }

  passesScreening(): Pending {
    return this.#do('passes screening', () =>
      members.updateMember(this.world, this.#guild, this.#member, { pending: false }),
    );
  }

  leaves(): Pending {
    return this.#do('leaves', () => members.leave(this.world, this.#guild, this.model));
  }

  /** Is given a role by hand. */
  gets(role: Rank): Pending {
    return this.#do(`gets @${role.name}`, () => this.#setRole(role, true));
  }

  loses(role: Rank): Pending {
    return this.#do(`loses @${role.name}`, () => this.#setRole(role, false));
  }

  takesNickname(nick: string | null): Pending {
    return this.#do(`becomes ${nick}`, () => members.updateMember(this.world, this.#guild, this.#member, { nick }));
  }

  /** Kicks someone by hand, without the bot. */
  kicks(target: Person, reason?: string): Pending {
    const by = { user: this.model, reason };
    return this.#do(`kicks ${target.name}`, () => members.kick(this.world, by, this.#guild, target.#member));
  }

  bans(target: Person, reason?: string): Pending {
    const by = { user: this.model, reason };
    return this.#do(`bans ${target.name}`, () => members.ban(this.world, by, this.#guild, target.model));
  }

  unbans(target: Person): Pending {
    return this.#do(`unbans ${target.name}`, () =>
      members.unban(this.world, { user: this.model }, this.#guild, target.id),
    );
  }

  timesOut(target: Person, until: number | null, reason?: string): Pending {
    const by = { user: this.model, reason };
    return this.#do(`times out ${target.name}`, () =>
      members.timeOut(this.world, by, this.#guild, target.#member, until),
    );
  }

  /** Is timed out by a rule of Discord's own AutoMod. */
  isTimedOutByAutoMod(until: number, rule: string): Pending {
    return this.#do('is timed out by AutoMod', () =>
      members.timeOutByAutoMod(this.world, this.#guild, this.#member, until, rule),
    );
  }

  #setRole({ id }: Rank, held: boolean): void {
    members.setRole(this.world, this.#admin, this.#guild, this.#member, id, held);
  }

  #do(what: string, action: () => unknown): Pending {
    return this.act(what, undefined, () => void action());
  }
}
