import { NetBoxError, type NetBoxClient } from 'porterbot/netbox';
import { CustomFields, hasCustomValues } from '../custom-fields';
import type { Embed } from '../embed';
import { cardOf } from './card';
import type { Item } from './item';
import { INTERFACE, IP, type Kind } from './kinds';
import { findObject, isLag, isPortKind, membersOf } from './ports';

async function addressesOn(netbox: NetBoxClient, kind: Kind, port: Item): Promise<unknown> {
  if (!isPortKind(kind) || !port.count_ipaddresses) return undefined;
  try {
    return await netbox.all<Item>(IP.path, { [`${kind.model}_id`]: port.id, brief: 1 });
  } catch (error) {
    if (!(error instanceof NetBoxError && error.fault === 'forbidden')) throw error;
    return `${Number(port.count_ipaddresses)}, which the token may not see`;
  }
}

/** The card of the object that a member names, with what NetBox keeps about it in other lists. */
export async function showObject(netbox: NetBoxClient, kind: Kind, name: string): Promise<Embed> {
  const item = await findObject(netbox, kind, name);
  const [custom, members, addresses] = await Promise.all([
    hasCustomValues(item.custom_fields) ? CustomFields.read(netbox) : undefined,
    kind === INTERFACE && isLag(item) ? membersOf(netbox, item) : undefined,
    addressesOn(netbox, kind, item),
  ]);
  return cardOf(netbox, kind, { ...item, members: members?.length === 0 ? 'None' : members, addresses }, custom);
}
