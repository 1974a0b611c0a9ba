import { plural, UserError } from 'porterbot/logic';
import { MAX_DEVICES } from '../target';
import type { Entry } from '../entry';

/** A host or a group. */
export interface Member {
  name: string;
  /** Those that the inventory's own files give it. */
  variables: Entry;
  parents: Set<Member>;
}

const memberOf = (members: Map<string, Member>, name: string): Member =>
  members.get(name) ?? members.set(name, { name, variables: {}, parents: new Set() }).get(name)!;

/** The hosts and groups of an Ansible inventory, which may name each of them many times. */
export class Groups {
  readonly hosts = new Map<string, Member>();
  /** The groups that are listed, and not only referred to. */
  readonly defined = new Set(['all', 'ungrouped']);
  readonly #groups = new Map<string, Member>();
  readonly #depths = new Map<Member, number>();

  group(name: string): Member {
    return memberOf(this.#groups, name);
  }

  addHost(name: string, group: string | undefined, variables: Entry): void {
    const host = memberOf(this.hosts, name);
    if (this.hosts.size > MAX_DEVICES)
      throw new UserError(`The inventory lists more than ${plural(MAX_DEVICES, 'host')}. Divide it.`);
    if (group && group !== 'all' && group !== 'ungrouped') host.parents.add(this.group(group));
    host.variables = { ...host.variables, ...variables };
  }

  addChild(parent: string, child: string): void {
    if (parent !== 'all') this.group(child).parents.add(this.group(parent));
  }

  addVariables(group: string, variables: Entry): void {
    this.group(group).variables = { ...this.group(group).variables, ...variables };
  }

  /** A host's groups in the order in which Ansible merges their variables: by depth, then priority, then name. */
  groupsOf(host: Member): Member[] {
    const found = new Set(host.parents.size ? host.parents : [this.group('ungrouped')]);
    for (const group of found) for (const parent of group.parents) found.add(parent);
    const priority = ({ variables }: Member): number => Number(variables.ansible_group_priority ?? 1);
    // Measuring refuses a circle, also where there is nothing to sort.
    for (const group of found) this.#depthOf(group);
    const ordered = [...found].sort(
      (a, b) => this.#depthOf(a) - this.#depthOf(b) || priority(a) - priority(b) || (a.name < b.name ? -1 : 1),
    );
    return [this.group('all'), ...ordered];
  }

  #depthOf(group: Member): number {
    const known = this.#depths.get(group);
    if (known === 0) throw new UserError(`The group "${group.name}" of the inventory is among its own children.`);
    if (known) return known;
    // A depth of 0 marks a group whose parents are being measured.
    this.#depths.set(group, 0);
    const depth = 1 + Math.max(0, ...[...group.parents].map((parent) => this.#depthOf(parent)));
    this.#depths.set(group, depth);
    return depth;
  }
}
