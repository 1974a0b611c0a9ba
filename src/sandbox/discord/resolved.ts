import { membershipJson, partialChannelJson, roleJson, userJson } from './json';
import { toAttachment } from './message-form';
import { attachmentJson } from './message-json';
import type { Attachment, Channel, Upload } from './model';
import { permissionsIn } from './permissions';
import type { World } from './world';

export type Entity = 'user' | 'role' | 'channel';

/** Files given as a slash command's options belong to no message, so they are kept by the channel that they went to. */
export const looseFiles = new WeakMap<Channel, Attachment[]>();

/** Gathers the `resolved` part of an interaction: the users, roles, channels and files that its values name. */
export class Resolved {
  readonly json: Record<string, Record<string, object>> = {};

  constructor(
    private readonly world: World,
    private readonly channel: Channel,
  ) {}

  private add(kind: string, id: string, value: object): string {
    (this.json[kind] ??= {})[id] = value;
    return id;
  }

  file(upload: Upload): string {
    const file = toAttachment(upload);
    looseFiles.set(this.channel, [...(looseFiles.get(this.channel) ?? []), file]);
    return this.add('attachments', file.id, attachmentJson(this.world, this.channel, file));
  }

  /** Adds what `id` names, if it is one of the `kinds`. */
  entity(id: string, kinds: Entity[]): string | undefined {
    const { guild } = this.channel;
    const [user, member] = [this.world.state.users.get(id), guild?.members.get(id)];
    const [role, channel] = [guild?.roles.get(id), guild?.channels.get(id)];
    if (user && kinds.includes('user')) {
      const permissions = String(permissionsIn(this.channel, user));
      if (member) this.add('members', id, { ...membershipJson(member), permissions });
      return this.add('users', id, userJson(user));
    }
    if (role && kinds.includes('role')) return this.add('roles', id, roleJson(role));
    if (channel && kinds.includes('channel')) return this.add('channels', id, partialChannelJson(channel));
    return undefined;
  }
}
