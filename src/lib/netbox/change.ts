/**
 * The Sapphire event for a change in NetBox. Its one argument is a {@link NetBoxChange}.
 * A change in a branch is not emitted, since the live data has not changed.
 * It is emitted in one process, and a second time only if that process dies just then.
 */
export const NETBOX_CHANGE = 'netboxChange';

/** What happened to an object in NetBox. */
export type NetBoxAction = 'created' | 'updated' | 'deleted' | 'job_started' | 'job_ended';

/** One field that differs. Related objects are ids here, and tags are names. */
export interface FieldChange {
  /** The field's name, such as `status` or `custom_fields.owner`. */
  field: string;
  /** A custom field's label, if it has one. */
  label?: string;
  /** The old value, or `undefined` if NetBox did not send it. */
  from?: unknown;
  to?: unknown;
  /** Its values may be secret, and are left out. */
  isHidden?: boolean;
}

/** What one request did to one object, in the same form from every version of NetBox, and without secrets. */
export interface NetBoxChange {
  action: NetBoxAction;
  /** The object's type, such as `device` or `ipaddress`. */
  model: string;
  /** The model's app, such as `dcim`. Old versions do not always send it. */
  app?: string;
  id?: number;
  name: string;
  /** The API path of its list, such as `dcim/devices`. */
  path?: string;
  user?: string;
  requestId?: string;
  /** When the change was made, in milliseconds since 1970. */
  time: number;
  /** The object in the form of the REST API. */
  data: Record<string, unknown>;
  fields: FieldChange[];
}
