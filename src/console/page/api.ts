import { SERVER_HEADER, type ActionRequest, type Failure, type Named } from '../protocol';
import type { Rendered, SectionRequest, Shell } from '../protocol';

/** The script's own folder, which is right behind any proxy and sub-path. */
const BASE = new URL('.', (document.currentScript as HTMLScriptElement).src);

const PROXY_FAILURES: Record<number, string> = { 413: 'That is too large to send.' };
const UNREACHABLE = 'The bot cannot be reached just now. Try again in a moment.';

export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const errorText = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Fires `signedout`, with the reason as its detail, when any request finds that the session is over. */
export const sessionEvents = new EventTarget();

let serverId: string | undefined;

async function request<T>(path: string, body?: object, signal?: AbortSignal): Promise<T> {
  const isJson = body && !(body instanceof FormData);
  const response = await fetch(new URL(`api/${path}`, BASE), {
    method: body ? 'POST' : 'GET',
    headers: { ...(serverId && { [SERVER_HEADER]: serverId }), ...(isJson && { 'content-type': 'application/json' }) },
    body: isJson ? JSON.stringify(body) : (body as FormData | undefined),
    signal,
  }).catch(() => undefined);
  const answer: unknown = await response?.json().catch(() => undefined);
  if (response?.ok && answer) return answer as T;
  const status = response?.status ?? 0;
  const { error = PROXY_FAILURES[status] ?? UNREACHABLE, signedOut } = (answer ?? {}) as Partial<Failure>;
  if (signedOut) sessionEvents.dispatchEvent(new CustomEvent('signedout', { detail: error }));
  throw new ApiError(status, error);
}

export const api = {
  async signIn(token: string): Promise<void> {
    serverId = undefined;
    await request('sign-in', { token });
  },

  signOut: (): Promise<unknown> => request('sign-out', {}),

  async shell(): Promise<Shell> {
    const shell = await request<Shell>('shell');
    serverId = shell.server.id;
    return shell;
  },

  members: (q: string, signal: AbortSignal): Promise<Named[]> =>
    request(`members?${new URLSearchParams({ q })}`, undefined, signal),

  section: (asked: SectionRequest, signal: AbortSignal): Promise<Rendered> =>
    request(`section?${new URLSearchParams({ request: JSON.stringify(asked) })}`, undefined, signal),

  action(asked: ActionRequest, file?: File): Promise<Rendered> {
    if (!file) return request('action', asked);
    const form = new FormData();
    form.set('request', JSON.stringify(asked));
    form.set('file', file);
    return request('upload', form);
  },
};
