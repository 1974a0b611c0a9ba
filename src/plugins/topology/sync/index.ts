import { plural } from 'porterbot/logic';
import { type NetBoxClient, NetBoxError } from 'porterbot/netbox';
import type { Network } from '../network/model';
import { type Report, sectionsOf } from '../report';
import { planCables } from './cables';
import { Catalog } from './catalog';
import { planCustomFields } from './custom-fields';
import { placeDevices, type SyncOptions } from './devices';
import { InterfacePlanner } from './interfaces';
import { type Creation, FIELD_ADVICE, KINDS, kinds, Plan, tally } from './plan';
import { interfaceKey, isSubinterface, PortRecords } from './port-records';
import { batches, interfacesOf } from './records';
import { planVlans } from './vlans';

const BATCH = 50;
const CHANGE_NOTE = 'Found by a Porter topology scan';

/** Compares a scan with NetBox. It only reads. */
export async function planSync(netbox: NetBoxClient, network: Network, options: SyncOptions = {}): Promise<Plan> {
  const plan = new Plan();
  const placed = await placeDevices(netbox, network, plan, await Catalog.read(netbox, plan), options);
  const matches = new Map([...placed].flatMap(([device, { match }]) => (match ? [[device, match] as const] : [])));
  const records = await PortRecords.read(netbox, matches);
  const interfaces = new InterfacePlanner(plan, placed, records);
  planCables(network, plan, placed, records, interfaces);
  interfaces.joinPortChannels();
  await planVlans(netbox, plan, placed);
  await planCustomFields(netbox, plan, options.fields);
  return plan;
}

export interface Applied {
  created: Creation[];
  /** What NetBox refused, and what depended on that. */
  refused: string[];
}

/** A new device gets the interfaces of its type at once. A token that may not view types' ports planned them too. */
async function adoptTemplates(netbox: NetBoxClient, plan: Plan): Promise<void> {
  const records = await interfacesOf(
    netbox,
    plan.of('device').flatMap(({ id }) => id ?? []),
  );
  const ids = new Map(
    records
      .filter((record) => !isSubinterface(record))
      .map(({ id, device, name }) => [interfaceKey(device.id, name), id]),
  );
  for (const port of plan.typePorts) port.id = ids.get(interfaceKey(port.device.id, port.name));
  for (const creation of [...plan.of('port-channel'), ...plan.of('interface')]) {
    const { device, name } = creation.fields();
    creation.id = ids.get(interfaceKey(device as number, name as string));
  }
}

function write(netbox: NetBoxClient, batch: Creation[]): Promise<{ id: number }[]> {
  const [{ kind, updates }] = batch as [Creation];
  const bodies = batch.map((one) => ({ ...one.fields(), custom_fields: one.customFields }));
  if (!updates) return netbox.createAll(KINDS[kind].path, bodies, CHANGE_NOTE);
  const changes = bodies.map((body, at) => ({ ...body, id: batch[at]!.updates!.id! }));
  return netbox.updateAll(KINDS[kind].path, changes, CHANGE_NOTE);
}

/**
 * Creates what the plan lists, and changes nothing but the port-channel of a port of its own devices. An object that NetBox refuses is noted, and the rest
 * go on. After any other failure, a new plan holds just what is left.
 */
export async function applyPlan(
  netbox: NetBoxClient,
  plan: Plan,
  onProgress?: (done: number) => void,
): Promise<Applied> {
  const applied: Applied = { created: [], refused: [...plan.refused] };
  async function create(batch: Creation[]): Promise<void> {
    const [{ kind, label, updates }] = batch as [Creation];
    try {
      const made = await write(netbox, batch);
      batch.forEach((creation, index) => (creation.id = creation.updates?.id ?? made[index]!.id));
      applied.created.push(...batch);
    } catch (error) {
      // A token that may only add can still do everything else.
      const refusals = ['invalid', 'conflict', ...(updates ? ['forbidden'] : [])];
      if (!(error instanceof NetBoxError) || !refusals.includes(error.fault)) throw error;
      // A batch is all or nothing, and NetBox does not always say which of its objects it refused.
      if (batch.length > 1) for (const creation of batch) await create([creation]);
      else applied.refused.push(`The ${kind} ${label}: ${error.message}`);
    }
  }

  for (const kind of kinds) {
    const ready: Creation[] = [];
    for (const creation of plan.of(kind).filter(({ id }) => id === undefined)) {
      if (creation.needs.every(({ id }) => id !== undefined)) ready.push(creation);
      else applied.refused.push(`The ${kind} ${creation.label} needs something that was refused.`);
    }
    for (const batch of batches(ready, BATCH)) {
      await create(batch);
      onProgress?.(applied.created.length);
    }
    if (kind === 'device') await adoptTemplates(netbox, plan);
  }
  return applied;
}

export function appliedReport(plan: Plan, { created, refused }: Applied): Report {
  const summary = [
    created.length ? `Created in NetBox: ${tally(created)}.` : 'Nothing was created in NetBox.',
    refused.length && `${plural(refused.length, 'object')} could not be created.`,
    plan.refused.length && FIELD_ADVICE,
    plan.conflicts.length && `${plural(plan.conflicts.length, 'conflict')} to settle by hand.`,
  ];
  return {
    summary: summary.filter(Boolean).join(' '),
    sections: sectionsOf({ 'Not created': refused, Conflicts: plan.conflicts, 'Left out': plan.skipped }),
  };
}
