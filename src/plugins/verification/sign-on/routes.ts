import type { Route } from 'porterbot';
import { LINK_PATH } from './link';
import { callbackPath, registrations } from './providers';

const MAX_FORM_BYTES = 1024;

const steps = (): Promise<typeof import('./steps')> => import('./steps');

export const routes: Route[] = [
  { method: 'GET', path: LINK_PATH, maxBytes: 0, handle: async (request) => (await steps()).showLink(request) },
  {
    method: 'POST',
    path: LINK_PATH,
    maxBytes: MAX_FORM_BYTES,
    handle: async (request) => (await steps()).goToProvider(request),
  },
  ...registrations.map((registration): Route => ({
    method: 'GET',
    path: callbackPath(registration),
    maxBytes: 0,
    handle: async (request) => (await steps()).comeBack(request, registration.prefix),
  })),
];
