import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Action, PersonView, Result, View } from '../web/protocol';

export interface Place {
  user?: string;
  channel?: string;
}

/** What every part of the page can see and do. */
export interface Session {
  view: View;
  go: (place: Place) => void;
  /** Acts as the current user in the current channel. A refusal is shown, and returned. */
  act: (action: Action) => Promise<Result>;
  tell: (notice: string) => void;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export const useSession = (): Session => useContext(SessionContext)!;

export const personIn = (view: View, id: string): PersonView =>
  view.people.find((one) => one.id === id) ?? {
    id,
    name: 'Unknown user',
    bot: false,
    color: 0,
    roles: [],
    membership: 'left',
  };

export const isPresent = ({ membership }: PersonView): boolean => membership === 'member' || membership === 'timed out';

export const cssColor = (color: number | undefined): string | undefined =>
  color ? `#${color.toString(16).padStart(6, '0')}` : undefined;
