import { typedPassword } from './url';

const secrets = new Set<string>();

/** Shorter secrets are not redacted, since they would match ordinary words. */
const MIN_SECRET_LENGTH = 6;
const ADDRESS = /[\w.+'%-]{1,64}@(?:[a-z\d-]{1,63}\.){1,10}[a-z]{2,24}/gi;

/** Registers a secret for {@link redact} to remove from now on. For a URL, only the password is registered. */
export function redactAlways(secret: string): void {
  const url = URL.canParse(secret) ? new URL(secret) : undefined;
  const forms = url?.host
    ? [typedPassword(secret) ?? '', url.password, new URLSearchParams(`_=${url.password}`).get('_') ?? '']
    : [secret];
  for (const form of forms) if (form.length >= MIN_SECRET_LENGTH) secrets.add(form);
}

/** The text without secrets and e-mail addresses. */
export function redact(text: string): string {
  for (const secret of secrets) text = text.replaceAll(secret, '[secret]');
  return text
    .replace(/(:\/\/[^\s:/@]{0,200}):[^\s/@]{1,500}@/g, '$1:[secret]@')
    .replace(/(\/(?:webhooks|interactions)\/\d+\/)[\w.-]+/g, '$1[secret]')
    .replace(ADDRESS, '[address]');
}
