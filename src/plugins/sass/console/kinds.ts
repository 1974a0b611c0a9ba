import { MATCH_MODES, type Mode } from '../modes';

/** What tells the page's two sections apart: one edits keywords, and the other the server's own commands. */
export interface Kind {
  noun: string;
  modes: readonly [Mode, ...Mode[]];
  /** The chat commands that judge a change. */
  add: string;
  remove: string;
  /** The query's key for the one that is open. */
  queryKey: string;
}

export const KEYWORDS: Kind = {
  noun: 'keyword',
  modes: MATCH_MODES,
  add: 'sass add',
  remove: 'sass remove',
  queryKey: 'keyword',
};
export const COMMANDS: Kind = {
  noun: 'command',
  modes: ['command'],
  add: 'cc add',
  remove: 'cc remove',
  queryKey: 'command',
};
