import { formats, type Format } from 'porterbot/logic';

/** Whether a host's name or address is this machine, where a secret needs no TLS. */
export const isLoopback = (host: string): boolean => /^(?:localhost|127(?:\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);

const webUrl = formats.url('https', 'http');

/** An address that a client secret may be sent to. */
export const secureUrl: Format<URL> = {
  expected: 'an address that starts with https://',
  parse(text) {
    const url = webUrl.parse(text);
    return url && !url.username && !url.password && (url.protocol === 'https:' || isLoopback(url.hostname))
      ? url
      : undefined;
  },
};
