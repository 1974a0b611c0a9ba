import { variables } from './variables';

let listeningPort: number | undefined;

/** Records the port that the bot listens on, which is not known beforehand when `HTTP_PORT` is 0. */
export const setListeningPort = (port: number): void => void (listeningPort = port);

export const isListening = (): boolean => listeningPort !== undefined;

function localUrl(): string {
  const host = variables.httpHost.get();
  const reachable = { '0.0.0.0': '127.0.0.1', '::': '::1' }[host] ?? host;
  const name = reachable.includes(':') ? `[${reachable.replace(/%.*/, '')}]` : reachable;
  return `http://${name}:${listeningPort ?? variables.httpPort.get()}`;
}

/**
 * The address at which people reach one of the bot's routes: under `PUBLIC_URL`, or else on `HTTP_HOST` and `HTTP_PORT`.
 *
 * @example
 * publicUrl('/weather/callback').href; // https://club.example/porter/weather/callback
 */
export function publicUrl(path: string): URL {
  const base = variables.publicUrl.get()?.href ?? localUrl();
  return new URL(`${base.replace(/\/+$/, '')}/${path.replace(/^\/+/, '')}`);
}

/** Whether `PUBLIC_URL` is set to an address that other machines can reach. Otherwise links work only on the bot's. */
export function hasPublicUrl(): boolean {
  const host = variables.publicUrl.get()?.hostname;
  return host !== undefined && !/^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/.test(host);
}
