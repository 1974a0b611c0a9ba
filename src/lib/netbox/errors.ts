import { messageOf, UserError } from '../errors';

/** Why a request failed. `unavailable`, `timeout` and `unreachable` may be transient; the others are not. */
export type NetBoxFault =
  | 'invalid'
  | 'forbidden'
  | 'missing'
  | 'conflict'
  | 'redirect'
  | 'certificate'
  | 'unexpected'
  | 'unavailable'
  | 'timeout'
  | 'unreachable';

/** A request that NetBox refused or did not answer. Its message is safe to show, and never holds the token. */
export class NetBoxError extends UserError {
  override readonly name = 'NetBoxError';

  constructor(
    readonly fault: NetBoxFault,
    message: string,
    /** What NetBox said about each field or filter that it refused. */
    readonly fields: Readonly<Record<string, string>> = {},
  ) {
    super(message);
  }

  /** Whether trying again later may work. After a write it also means that the write may have happened. */
  get isPassing(): boolean {
    return this.fault === 'unavailable' || this.fault === 'timeout' || this.fault === 'unreachable';
  }
}

const MAX_DETAIL = 400;
const GENERAL = ['detail', '__all__', 'non_field_errors'];

/** NetBox's error messages by field. A bulk write nests them by item, in a shape that depends on the version. */
function fieldErrors(body: unknown, field = 'detail', depth = 0): [string, string][] {
  if (typeof body === 'string') return [[field, body]];
  if (typeof body !== 'object' || body === null || depth > 6) return [];
  return Object.entries(body).flatMap(([key, value]) =>
    fieldErrors(value, Array.isArray(body) || key === 'errors' ? field : key, depth + 1),
  );
}

/** The error for an answer whose status is not a success. */
export function refusal(status: number, body: unknown): NetBoxError {
  const fields = new Map<string, string>();
  for (const [field, text] of fieldErrors(body)) if (!fields.has(field)) fields.set(field, text.slice(0, MAX_DETAIL));
  const said = [...fields]
    .map(([field, text]) => (GENERAL.includes(field) ? text : `${field}: ${text}`))
    .join(' ')
    .slice(0, MAX_DETAIL);
  const error = (fault: NetBoxFault, message: string): NetBoxError =>
    new NetBoxError(fault, message, Object.fromEntries(fields));

  if (status >= 300 && status < 400) {
    return error(
      'redirect',
      'NetBox answered with a redirect, which is never followed. Set NETBOX_URL to its final address.',
    );
  }
  if (status === 401 || status === 403) {
    return error('forbidden', `NetBox refused access${said && ` (${said})`}. Check NETBOX_TOKEN and its permissions.`);
  }
  if (status === 404) {
    if (said) return error('missing', 'NetBox has no such object, or the token may not see it.');
    return error('unexpected', "NetBox's API is not at this address (404). Check NETBOX_URL.");
  }
  if (status === 409 || status === 412) return error('conflict', `NetBox refused the change: ${said || status}`);
  if (status === 408 || status === 429 || status >= 500) {
    return new NetBoxError('unavailable', `NetBox is failing or busy (status ${status}). Try again in a moment.`);
  }
  return error('invalid', `NetBox refused the request: ${said || `status ${status}. Check NETBOX_URL.`}`);
}

/** The error for a request that got no answer. */
export function noAnswer(cause: unknown): NetBoxError {
  const code = String((cause as NodeJS.ErrnoException | undefined)?.code ?? messageOf(cause));
  if (/CERT|SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/.test(code)) {
    return new NetBoxError(
      'certificate',
      `NetBox's TLS certificate is not trusted (${code}). For a private CA, name its PEM file in NETBOX_CA_FILE.`,
    );
  }
  if (code === 'UND_ERR_RES_EXCEEDED_MAX_SIZE') return new NetBoxError('unexpected', "NetBox's answer is too large.");
  return new NetBoxError('unreachable', `NetBox cannot be reached (${code}). Check that it is up, and NETBOX_URL.`);
}
