/** What the console's server and its page send each other. */
import type { ActionCall, ConsoleBlock } from '../lib/console/blocks';

/** Names the server that the page is showing, since another tab may have signed in to a different one since. */
export const SERVER_HEADER = 'x-porter-server';

export interface Named {
  id: string;
  name: string;
}

export interface PageLink {
  slug: string;
  title: string;
  /** The ids of the sections that the member may see. */
  sections: string[];
}

/** What every page shows and draws on. */
export interface Shell {
  server: Named;
  member: Named;
  bot: string;
  pages: PageLink[];
  roles: Named[];
  /** Only those that the member can see. */
  channels: (Named & { isCategory: boolean; takesMessages: boolean })[];
}

/** A call as the page receives it: with a hash for its `basedOn`, and its action's limit on files. */
export type SentCall = Omit<ActionCall, 'basedOn'> & { basedOn?: string; maxFileBytes?: number };

/** Blocks whose calls are {@link SentCall}s. */
export interface Rendered {
  blocks: readonly ConsoleBlock[];
  /** The names of the users whom the blocks or the message mention, by id. */
  users: Record<string, string>;
  message?: string;
}

export interface SectionRequest {
  section: string;
  query: Record<string, string>;
}

export interface ActionRequest extends SectionRequest {
  action: string;
  values: Record<string, unknown>;
  basedOn?: string;
}

/** The body of any response but 200. `error` is Discord's Markdown. */
export interface Failure {
  error: string;
  /** Set when the member has no session, or no longer has one. */
  signedOut?: boolean;
}
