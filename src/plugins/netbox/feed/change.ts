import type { NetBoxChange } from 'porterbot/netbox';
import { CustomFields, hasCustomValues } from '../custom-fields';
import { oneLine } from '../embed';
import { placeOf } from '../objects/item';
import { findKind } from '../objects/kinds';
import { CUSTOM, difference } from './difference';
import { fieldsOf, wordOf, type Branch, type Fields, type Payload } from './payload';
import { withoutSecrets } from '../secrets';

/** A change to the live data, or one in a branch. */
export interface Change extends NetBoxChange {
  branch?: Branch;
}

const NAMES = ['display', 'display_name', 'name', 'address', 'prefix', 'cid', 'model', 'label'];

const idOf = ({ data: { id } }: Payload): number | undefined =>
  typeof id === 'number' && Number.isSafeInteger(id) && id > 0 ? id : undefined;

/** Events with the same key tell of one request's work on one object. */
export function keyOf(payload: Payload): string | undefined {
  const { requestId, app, model, action, branch } = payload;
  const id = idOf(payload);
  return requestId && id && !action.startsWith('job')
    ? `${requestId} ${app} ${model} ${id} ${branch?.name ?? ''}`
    : undefined;
}

/** Two events with one key as one, which leads from the first's old state to the last's new one. */
export function merged(arrived: Payload, next: Payload): Payload {
  const [first, last] = next.time < arrived.time ? [next, arrived] : [arrived, next];
  const isNew = first.action === 'created' && last.action === 'updated';
  return {
    ...last,
    action: isNew ? 'created' : last.action,
    before: isNew ? undefined : (first.before ?? last.before),
  };
}

function nameOf(model: string, data: Fields, id?: number): string {
  // A token is displayed as its key.
  const own = model === 'token' ? undefined : NAMES.map((field) => wordOf(data[field])).find(Boolean);
  const owner = wordOf(fieldsOf(data.device ?? data.virtual_machine)?.name);
  return oneLine([owner, own ?? (id ? `#${id}` : '')].join(' '), 200) || 'without a name';
}

/** Whether a webhook holds the value of a custom field, which only its definition can clear for showing. */
export const hasCustomFields = ({ data, before, after }: Payload): boolean =>
  [data, before, after].some((part = {}) =>
    Object.keys(part).some((key) => CUSTOM.test(key) && hasCustomValues(part[key])),
  );

/** What may be shown and passed on of a webhook. */
export function changeOf(payload: Payload, custom = new CustomFields()): Change {
  const { action, model, user, requestId, time, before, after, branch } = payload;
  const id = idOf(payload);
  const values = fieldsOf(payload.data.custom_fields);
  const whole = values ? { ...payload.data, custom_fields: custom.redact(values) } : payload.data;
  const data = withoutSecrets(model === 'token' ? { id } : whole) as Fields;
  const path =
    placeOf(data.url)?.path ??
    (payload.app && !/^(dcim|ipam|virtualization|circuits|tenancy)$/.test(payload.app)
      ? undefined
      : findKind(model)?.path);
  return {
    action,
    model,
    app: payload.app ?? path?.split('/').at(-2),
    id,
    name: nameOf(model, data, id),
    path,
    user: user && oneLine(user, 100),
    requestId,
    time,
    data,
    fields: after && action !== 'deleted' ? difference(before, after, custom) : [],
    ...(branch && { branch: { ...branch, name: oneLine(branch.name, 100) } }),
  };
}
