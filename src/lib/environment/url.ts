/** The scheme, and the user and password, as they were typed. */
const LOGIN = /^([a-z][a-z\d+.-]*:\/\/)([^/?#]*)@/i;

export function isPercentEncoded(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}

/** A user name or password with a % that starts no escape was not percent-encoded, so every % in it is literal. */
const encodeStrayPercents = (part: string): string => (isPercentEncoded(part) ? part : part.replaceAll('%', '%25'));

/** A raw /, ? or # ends a URL's host, which leaves the rest of a password, and the @ after it, in a later part. */
const hasLoginAfterHost = ({ pathname, search, hash }: URL): boolean =>
  `${pathname}${hash}`.includes('@') || /^\?[^=]*@/.test(search);

/** The password as it was typed. */
export const typedPassword = (text: string): string | undefined => /:(.*)/s.exec(LOGIN.exec(text)?.[2] ?? '')?.[1];

/** Parses a URL whose user name and password can then always be decoded. */
export function parseUrl(text: string): URL | undefined {
  const encoded = text.replace(LOGIN, (_, scheme: string, login: string) => {
    const userAndPassword = login.split(/:(.*)/s, 2);
    return `${scheme}${userAndPassword.map(encodeStrayPercents).join(':')}@`;
  });
  const url = URL.canParse(encoded) ? new URL(encoded) : undefined;
  return url && !hasLoginAfterHost(url) ? url : undefined;
}

/** The error text for a URL that is invalid because of unescaped characters in its user name or password. */
export function explainUrl(text: string): string | undefined {
  if (parseUrl(text) || !/:\/\/.*[/?#].*@/s.test(text)) return undefined;
  return 'has a /, ? or # in its user name or password. Write / as %2F, ? as %3F, # as %23 and % as %25.';
}
