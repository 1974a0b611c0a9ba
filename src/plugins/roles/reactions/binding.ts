import type { MessagePlace } from '../link';

export const MODES = ['ordinary', 'keep', 'group'] as const;
export type Mode = (typeof MODES)[number];

/** An emoji on a message that stands for a role. */
export interface Binding extends MessagePlace {
  key: string;
  /** As it is shown. */
  emoji: string;
  roleId: string;
  mode: Mode;
}

/** The one among `all` that is for the same emoji on the same message. */
export const counterpartOf = ({ messageId, key }: Binding, all: readonly Binding[]): Binding | undefined =>
  all.find((other) => other.messageId === messageId && other.key === key);

export const MODE_WORDS: Record<Mode, string> = {
  ordinary: 'until the reaction is removed',
  keep: 'kept once given',
  group: "one of the message's group",
};

/** The bindings of one message whose roles a member loses by choosing this one. */
export function exclusiveWith(chosen: Binding, onMessage: readonly Binding[]): Binding[] {
  return chosen.mode === 'group'
    ? onMessage.filter(({ mode, roleId }) => mode === 'group' && roleId !== chosen.roleId)
    : [];
}

/**
 * Which of a member's new reactions to one message count. Discord does not say which came last, so of a group it is
 * one whose role they hold, or else the first.
 */
export function reactionsToGrant(fresh: readonly Binding[], holds: (roleId: string) => boolean): Binding[] {
  const group = fresh.filter(({ mode }) => mode === 'group');
  const chosen = group.find(({ roleId }) => holds(roleId)) ?? group[0];
  return fresh.filter((binding) => binding.mode !== 'group' || binding === chosen);
}
