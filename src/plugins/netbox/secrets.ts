export const HIDDEN = '[hidden]';

const SECRET_WORD =
  /secret|passw|passphrase|passcode|kennwort|token|credential|community|plaintext|ciphertext|pepper|authorization|(?:key|psk)s?$/;
const SECRET_PART = /(?:^|[^a-z])(?:key|psk|pwd|pw|pass|pin|auth|hash|md5|hmac|digest|cookie)(?:$|[^a-z])/;
/** Free-form fields where people keep secrets under any name. */
const OPAQUE =
  /^(?:(?:local_|config_|_config_)context(?:_data)?|(?:action_)?data|parameters|additional_headers|body_template|payload_url|template_code|environment_params)$/;
const MAX_DEPTH = 8;

/** Whether a field of this name may hold a secret. In doubt, it does. */
export function isSecret(field: string): boolean {
  const name = field.replace(/([a-z])([A-Z])/g, '$1_$2').toLowerCase();
  return SECRET_WORD.test(name) || SECRET_PART.test(name) || OPAQUE.test(name);
}

/** A copy without the values of secret fields, or the passwords in addresses. */
export function withoutSecrets(value: unknown, depth = 0): unknown {
  if (typeof value === 'string') return value.replace(/(:\/\/)[^\s/@]{1,500}@/g, `$1${HIDDEN}@`);
  if (typeof value !== 'object' || value === null) return value;
  if (depth >= MAX_DEPTH) return HIDDEN;
  if (Array.isArray(value)) return value.map((each) => withoutSecrets(each, depth + 1));
  const safe = ([field, each]: [string, unknown]): [string, unknown] => [
    field,
    each !== null && each !== '' && isSecret(field) ? HIDDEN : withoutSecrets(each, depth + 1),
  ];
  return Object.fromEntries(Object.entries(value).map(safe));
}
