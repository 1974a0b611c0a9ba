/** What the core declares of the console. The rest is loaded when it is first used. */
import type { ConsoleSection } from '../lib/console/section';
import { shards } from '../lib/environment/shards';
import type { Route } from '../lib/plugins/route';
import type * as Endpoints from './server/endpoints';

const MIB = 2 ** 20;
export const MAX_FILE_BYTES = 32 * MIB;
const MAX_FORM_BYTES = MIB;

const endpoints = (): Promise<typeof Endpoints> => import('./server/endpoints');

function route(method: Route['method'], path: Endpoints.Path, maxBytes = 1024): Route {
  return {
    method,
    path: `/console/${path}`,
    maxBytes,
    screen: async (request) => (await endpoints()).screen(method, path, request),
    handle: async (request) => (await endpoints()).handle(path, request),
  };
}

export const consoleRoutes: Route[] = [
  route('GET', ''),
  route('GET', 'main.js'),
  route('GET', 'main.css'),
  route('POST', 'api/sign-in'),
  route('POST', 'api/sign-out'),
  route('GET', 'api/shell'),
  route('GET', 'api/members'),
  route('GET', 'api/section'),
  route('POST', 'api/action', MAX_FORM_BYTES),
  route('POST', 'api/upload', MAX_FILE_BYTES + MAX_FORM_BYTES),
];

export const coreSections: ConsoleSection[] = [
  { page: 'Overview', order: 0, command: 'console', load: () => import('./sections/server') },
  { page: 'Overview', order: 5, command: 'doctor', load: () => import('./sections/doctor') },
  { page: 'Overview', order: 15, command: 'plugins list', load: () => import('./sections/plugins') },
  { page: 'Settings', order: 20, command: 'config get', load: () => import('./sections/settings') },
  { page: 'Access', order: 60, command: 'access show', load: () => import('./sections/access-rules') },
  { page: 'Access', order: 61, command: 'access why', load: () => import('./sections/access-why') },
];

const sharesShards = (): boolean => shards().ids.length < shards().count;

/** With several processes, answers the console requests that the others receive for this one's servers. */
export async function startConsoleRelay(): Promise<void> {
  if (sharesShards()) (await import('./server/relay')).openRelay();
}

export async function stopConsoleRelay(): Promise<void> {
  if (sharesShards()) (await import('./server/relay')).closeRelay();
}
