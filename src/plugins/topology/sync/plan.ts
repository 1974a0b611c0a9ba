import { createHash } from 'node:crypto';
import { plural } from 'porterbot/logic';
import type { Device } from '../network/model';
import { type Report, sectionsOf } from '../report';

/** What a sync creates, in the order of creation. */
export const KINDS = {
  site: { path: 'dcim/sites', type: 'dcim.site', title: 'Sites' },
  manufacturer: { path: 'dcim/manufacturers', type: 'dcim.manufacturer', title: 'Manufacturers' },
  'device type': { path: 'dcim/device-types', type: 'dcim.devicetype', title: 'Device types' },
  role: { path: 'dcim/device-roles', type: 'dcim.devicerole', title: 'Roles' },
  device: { path: 'dcim/devices', type: 'dcim.device', title: 'Devices' },
  'port-channel': { path: 'dcim/interfaces', type: 'dcim.interface', title: 'Port-channels' },
  interface: { path: 'dcim/interfaces', type: 'dcim.interface', title: 'Interfaces' },
  'port-channel member': { path: 'dcim/interfaces', type: 'dcim.interface', title: 'Port-channel members' },
  VLAN: { path: 'ipam/vlans', type: 'ipam.vlan', title: 'VLANs' },
  cable: { path: 'dcim/cables', type: 'dcim.cable', title: 'Cables' },
} as const;

export type Kind = keyof typeof KINDS;

/** An object of NetBox's. One that is only planned has no id yet. */
export interface Ref {
  id?: number;
  /** What must exist first. */
  needs?: Ref[];
}

export interface Creation extends Ref {
  kind: Kind;
  label: string;
  needs: Ref[];
  /** Called once what it needs exists. */
  fields(): Record<string, unknown>;
  /** The device whose entry in the inventory has the values for its custom fields. */
  source?: Device;
  customFields?: Record<string, unknown>;
  /** The object that gets the fields, where none is made. */
  updates?: Ref;
}

/** The kinds that are planned only for another object's sake. */
const PREREQUISITES: Kind[] = ['site', 'manufacturer', 'device type', 'role', 'port-channel', 'interface'];

export class Plan {
  creations: Creation[] = [];
  /** The ports that new devices get from their types. */
  readonly typePorts: (Ref & { device: Ref; name: string })[] = [];
  /** What NetBox would refuse, which is not tried. */
  readonly refused: string[] = [];
  /** Where NetBox and the scan disagree. NetBox is left as it is. */
  readonly conflicts: string[] = [];
  /** What the scan is not sure enough of. */
  readonly skipped: string[] = [];

  create(kind: Kind, label: string, needs: Ref[], fields: Creation['fields'], source?: Device): Creation {
    const creation = { kind, label, needs, fields, source };
    this.creations.push(creation);
    return creation;
  }

  expectFromType(device: Ref, name: string): Ref {
    const port = { device, name, needs: [device] };
    this.typePorts.push(port);
    return port;
  }

  /** Takes objects out of the plan, with what needs them and what only they need. */
  refuse(reasons: Map<Creation, string>): void {
    if (!reasons.size) return;
    const isLost = (ref: Ref): boolean => reasons.has(ref as Creation) || (ref.needs?.some(isLost) ?? false);
    const kept = new Set<Ref>();
    function keep(ref: Ref): void {
      kept.add(ref);
      ref.needs?.forEach(keep);
    }
    this.creations.filter((one) => !PREREQUISITES.includes(one.kind) && !isLost(one)).forEach(keep);
    const dependents = this.creations.filter((one) => !kept.has(one) && !reasons.has(one));
    for (const [{ kind, label }, reason] of reasons) this.refused.push(`The ${kind} ${label}: ${reason}.`);
    if (dependents.length) this.skipped.push(`What goes with the refused objects: ${tally(dependents)}.`);
    this.creations = this.creations.filter((one) => kept.has(one));
  }

  of(kind: Kind): Creation[] {
    return this.creations.filter((creation) => creation.kind === kind);
  }

  /** Changes whenever what would be created does. */
  get digest(): string {
    const lines = this.creations.map(({ kind, label }) => `${kind} ${label}`);
    return createHash('sha256').update(lines.sort().join('\n')).digest('base64url').slice(0, 12);
  }
}

export const kinds = Object.keys(KINDS) as Kind[];

export function tally(creations: Creation[]): string {
  const counts = kinds.map((kind) => ({ kind, count: creations.filter((one) => one.kind === kind).length }));
  return counts.flatMap(({ kind, count }) => (count ? [plural(count, kind)] : [])).join(', ');
}

export const FIELD_ADVICE = 'Give the values under custom_fields in the inventory, and scan again.';

export function planReport(plan: Plan): Report {
  const conflicts = plan.conflicts.length ? ` ${plural(plan.conflicts.length, 'conflict')} to settle by hand.` : '';
  const refused = plan.refused.length
    ? ` NetBox would refuse ${plural(plan.refused.length, 'object')}. ${FIELD_ADVICE}`
    : '';
  return {
    summary:
      (plan.creations.length ? `To create in NetBox: ${tally(plan.creations)}.` : 'Nothing to create in NetBox.') +
      conflicts +
      refused,
    sections: sectionsOf({
      'NetBox would refuse': plan.refused,
      Conflicts: plan.conflicts,
      ...Object.fromEntries(kinds.map((kind) => [KINDS[kind].title, plan.of(kind).map(({ label }) => label)])),
      'Left out': plan.skipped,
    }),
  };
}
