import { ButtonStyle, ComponentType, type APIButtonComponent } from 'discord.js';
import type { Action, Case } from './case';

export const UNDO_BUTTON = 'moderation.undo';

/** For each action that can be undone: its button's label, and the command whose access decision applies. */
export const UNDO = {
  warn: { label: 'Pardon', command: 'case pardon' },
  mute: { label: 'Unmute', command: 'unmute' },
  ban: { label: 'Unban', command: 'unban' },
} as const;

export const canBeUndone = (action: Action): action is keyof typeof UNDO => action in UNDO;

/** Made without the component in `interaction-handlers/undo.ts`, which imports the code that records cases. */
export function undoButtonsOf({ action, number }: Case): APIButtonComponent[] {
  if (!canBeUndone(action)) return [];
  const { label } = UNDO[action];
  return [{ type: ComponentType.Button, style: ButtonStyle.Secondary, label, custom_id: `${UNDO_BUTTON}:${number}` }];
}
