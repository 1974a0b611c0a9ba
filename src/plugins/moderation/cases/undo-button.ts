import { ButtonStyle, ComponentType, type APIButtonComponent } from 'discord.js';
import type { Action, Case } from './case';

/** For each action that can be undone: its button, and the command that guards it. */
export const UNDO = {
  warn: { id: 'moderation.pardon', label: 'Pardon', command: 'case pardon' },
  mute: { id: 'moderation.unmute', label: 'Unmute', command: 'unmute' },
  ban: { id: 'moderation.unban', label: 'Unban', command: 'unban' },
} as const;

export const canBeUndone = (action: Action): action is keyof typeof UNDO => action in UNDO;

/** Made without the components in `interaction-handlers/undo.ts`, which import the code that records cases. */
export function undoButtonsOf({ action, number }: Case): APIButtonComponent[] {
  if (!canBeUndone(action)) return [];
  const { id, label } = UNDO[action];
  return [{ type: ComponentType.Button, style: ButtonStyle.Secondary, label, custom_id: `${id}:${number}` }];
}
