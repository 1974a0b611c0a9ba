import { UserError } from 'porterbot/logic';
import type { NetBoxClient } from 'porterbot/netbox';
import { shown } from '../embed';
import type { Item, Tag } from '../objects/item';
import type { Kind } from '../objects/kinds';
import { findObject } from '../objects/ports';
import { linkTo } from '../objects/row';
import { existingTag, findOrCreateTag, tagName } from './catalog';

/** Runs `work` while no other work with the same key runs. */
export type WithLock = <T>(key: string, work: () => Promise<T>) => Promise<T>;

export interface Target {
  kind: Kind;
  name: string;
  tag: string;
}

const hasTag = (item: Item, tag: Tag): boolean => Boolean(item.tags?.some(({ id }) => id === tag.id));

/** Changes and reads the tags of single objects. Each method returns the answer for the member. */
export class Tagging {
  constructor(
    private readonly netbox: NetBoxClient,
    private readonly exclusively: WithLock,
    /** Who asks, for NetBox's change log. */
    private readonly author: string,
  ) {}

  async add({ kind, name, tag: typed }: Target): Promise<string> {
    const wanted = tagName(typed);
    // The object is found first, so that a mistyped name leaves no new tag behind.
    const item = await findObject(this.netbox, kind, name);
    const { tag, isNew } = await findOrCreateTag(this.netbox, wanted, `Created from Discord by ${this.author}`);
    const [link, label] = this.words(kind, item, tag);
    if (!(await this.set(kind, item, tag, true))) return `${link} already has the tag ${label}.`;
    return `Added the ${isNew ? `new tag ${label} (\`${tag.slug}\`)` : `tag ${label}`} to ${link}.`;
  }

  async remove({ kind, name, tag: typed }: Target): Promise<string> {
    const [item, tag] = await Promise.all([findObject(this.netbox, kind, name), existingTag(this.netbox, typed)]);
    const [link, label] = this.words(kind, item, tag);
    const changed = await this.set(kind, item, tag, false);
    return changed ? `Removed the tag ${label} from ${link}.` : `${link} does not have the tag ${label}.`;
  }

  async check({ kind, name, tag: typed }: Target): Promise<string> {
    const [item, tag] = await Promise.all([findObject(this.netbox, kind, name), existingTag(this.netbox, typed)]);
    const [link, label] = this.words(kind, item, tag);
    return hasTag(item, tag) ? `Yes, ${link} has the tag ${label}.` : `No, ${link} does not have the tag ${label}.`;
  }

  private words(kind: Kind, item: Item, tag: Tag): [link: string, label: string] {
    return [linkTo(this.netbox, kind, item), `**${shown(tag.name)}**`];
  }

  /** Returns whether anything had to change. Before 4.6 the whole list is written back, so writers take a lock. */
  private set(kind: Kind, { id }: Item, tag: Tag, isWanted: boolean): Promise<boolean> {
    return this.exclusively(`${kind.path}/${id}`, async () => {
      const current = await this.netbox.get<Item>(`${kind.path}/${id}`, kind.always);
      if (hasTag(current, tag) === isWanted) return false;
      const others = (current.tags ?? []).map(({ id }) => id).filter((other) => other !== tag.id);
      const fields = (await this.netbox.isAtLeast('4.6'))
        ? { [isWanted ? 'add_tags' : 'remove_tags']: [tag.id] }
        : { tags: isWanted ? [...others, tag.id] : others };
      const message = `Tag ${isWanted ? 'added' : 'removed'} from Discord by ${this.author}: ${tag.name}`;
      const answer = await this.netbox.update<Item>(kind.path, id, fields, message);
      if (answer.id === id && answer.tags && hasTag(answer, tag) === isWanted) return true;
      throw new UserError(
        'NetBox took the request, but its answer shows the tags unchanged. Check the object in NetBox.',
      );
    });
  }
}
