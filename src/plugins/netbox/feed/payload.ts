import { jsonFits, UserError } from 'porterbot/logic';
import type { NetBoxAction } from 'porterbot/netbox';

export type Fields = Record<string, unknown>;

/** A branch of the branching plugin, whose changes are not in the live data. */
export interface Branch {
  name: string;
  /** What a link names it by. */
  schemaId?: string;
}

/** A webhook's body, with the differences between versions taken out. It may still hold secrets. */
export interface Payload {
  action: NetBoxAction;
  app?: string;
  model: string;
  user?: string;
  requestId?: string;
  time: number;
  data: Fields;
  before?: Fields;
  after?: Fields;
  branch?: Branch;
}

export const ACTIONS: readonly NetBoxAction[] = ['created', 'updated', 'deleted', 'job_started', 'job_ended'];
const MAX_DEPTH = 200;
const MAX_TIMESTAMP = Date.UTC(9999, 0);

export const fieldsOf = (value: unknown): Fields | undefined =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Fields) : undefined;

export const wordOf = (value: unknown): string | undefined =>
  typeof value === 'string' && value.trim() ? value : undefined;

const malformed = (cause: string): UserError =>
  new UserError(`Malformed body: ${cause}. Leave the webhook's body template empty.`);

function parse(text: string): unknown {
  if (!jsonFits(text, { depth: MAX_DEPTH })) throw malformed(`it nests more than ${MAX_DEPTH} deep`);
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message quotes the body.
    throw malformed('it is not JSON');
  }
}

function timeOf({ timestamp, signal_received_timestamp }: Fields): number | undefined {
  const given = timestamp ?? signal_received_timestamp;
  let time = typeof given === 'number' ? Math.round(given * 1000) : NaN;
  if (typeof given === 'string' && given.length < 40) {
    time = Date.parse(given.replace(' ', 'T') + (/(?:Z|[+-]\d\d:?\d\d)$/.test(given) ? '' : 'Z'));
  }
  return time > 0 && time < MAX_TIMESTAMP ? time : undefined;
}

/** The branching plugin names the branch in the object's data, or in the context that it adds to the body. */
function branchOf(body: Fields, data: Fields): Branch | undefined {
  const given = data.active_branch ?? fieldsOf(body.context)?.active_branch;
  if (!given) return undefined;
  const { name, schema_id } = fieldsOf(given) ?? { name: given };
  return { name: wordOf(name) ?? 'without a name', schemaId: /^\w{1,64}$/.exec(wordOf(schema_id) ?? '')?.[0] };
}

/** Reads the body of any NetBox version's webhook, or refuses it with the cause. */
export function readPayload(text: string, receivedAt: number): Payload {
  const body = fieldsOf(parse(text));
  if (!body) throw malformed('it is not a JSON object');
  const action = ACTIONS.find((each) => each === body.event);
  if (!action) throw malformed(`"event" is not one of ${ACTIONS.join(', ')}`);
  const type = wordOf(body.object_type) ?? wordOf(body.model) ?? '';
  const [, app, model] = /^(?:(\w{1,100})\.)?(\w{1,100})$/.exec(type.toLowerCase()) ?? [];
  if (!model) throw malformed('neither "object_type" nor "model" names a type');
  // The data of a job is whatever it stored, which may be nothing.
  const data = fieldsOf(body.data) ?? (action.startsWith('job') ? {} : undefined);
  if (!data) throw malformed('"data" is not an object');

  const request = fieldsOf(body.request);
  const snapshots = fieldsOf(body.snapshots);
  return {
    action,
    app,
    model,
    user:
      wordOf(body.username) ??
      wordOf(request?.user) ??
      (action.startsWith('job') ? wordOf(fieldsOf(data.user)?.username) : undefined),
    requestId: /^[\w-]{1,64}$/.exec(wordOf(body.request_id) ?? wordOf(request?.id) ?? '')?.[0],
    time: timeOf(body) ?? receivedAt,
    data,
    before: fieldsOf(snapshots?.prechange),
    after: fieldsOf(snapshots?.postchange),
    branch: branchOf(body, data),
  };
}
