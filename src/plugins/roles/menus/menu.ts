import type { Emoji } from '../emoji';
import type { MessagePlace } from '../link';

export const STYLES = ['buttons', 'select'] as const;

/** What Discord fits in a select, or in five rows of buttons. */
export const MAX_ENTRIES = 25;

/** Counted in characters, so that even one of emoji alone fits a message. */
export const MAX_TITLE_LENGTH = 950;
export const MAX_LABEL_LENGTH = 80;

export interface Entry {
  roleId: string;
  /** In place of the role's name. */
  label?: string;
  emoji?: Emoji;
}

export interface Menu {
  /** Counted up in each server, and never used twice, since posted buttons carry it. */
  readonly number: number;
  readonly title: string;
  readonly style: (typeof STYLES)[number];
  /** A member holds at most one of its roles. */
  readonly single: boolean;
  readonly entries: readonly Entry[];
  /** Nothing while it is not posted. */
  readonly place: MessagePlace | null;
  /** Where its message was deleted. Until it is posted again, only those who can read that channel see the menu. */
  readonly lastChannelId?: string;
}

export interface Changes {
  give: string[];
  take: string[];
}

type HasRole = (roleId: string) => boolean;

/** What a select asks for: of the menu's roles, just those that were picked. */
export function afterPicking({ entries, single }: Menu, picked: readonly string[], holds: HasRole): Changes {
  const offered = entries.map(({ roleId }) => roleId);
  const wanted = offered.filter((roleId) => picked.includes(roleId)).slice(0, single ? 1 : undefined);
  return {
    give: wanted.filter((roleId) => !holds(roleId)),
    take: offered.filter((roleId) => holds(roleId) && !wanted.includes(roleId)),
  };
}

/** What a button asks for: its role, or to be rid of it. */
export function afterClicking(menu: Menu, roleId: string, holds: HasRole): Changes {
  if (holds(roleId)) return { give: [], take: [roleId] };
  return menu.single ? afterPicking(menu, [roleId], holds) : { give: [roleId], take: [] };
}
