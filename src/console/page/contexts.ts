import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Rendered, Shell } from '../protocol';

export interface ConsoleState {
  shell: Shell;
  query: Record<string, string>;
  /** Grows with each `reload`. */
  revision: number;
  /** Fetches the page again, as after an action. */
  reload(): void;
  /** Shows an action's outcome over the page. */
  announce(outcome: Pick<Rendered, 'message' | 'users'>, isFailure?: boolean): void;
}

export const ConsoleContext = createContext<ConsoleState | undefined>(undefined);

export const useConsole = (): ConsoleState => useContext(ConsoleContext)!;

/** Where a block comes from: a section, or the result of one of its actions. */
export interface Source {
  section: string;
  users: Rendered['users'];
  /** The file that the action was given, for a further action that takes it too. */
  file?: File;
  /** Removes the result, once one of its own actions has succeeded. */
  dismiss?(): void;
}

export const SourceContext = createContext<Source>({ section: '', users: {} });
