import { defineComponent, UserError, type Component } from 'porterbot';
import { findCase } from '../cases/record';
import { undoCase } from '../cases/undo';
import { UNDO } from '../cases/undo-button';
import { resolveEntry } from '../log/resolve';

function undoComponent(action: keyof typeof UNDO): Component {
  const { id, command } = UNDO[action];
  return defineComponent({
    id,
    command,
    run(context, number) {
      const work = async (): Promise<string> => {
        const found = await findCase(context.guildId, Number(number));
        // The button was guarded by the command for `action`, so it must not undo a case of another kind.
        if (found.action !== action) throw new UserError(`Case ${number} is no ${action}. \`cases\` lists them.`);
        const result = await undoCase({ by: context.member, channel: context.channel }, found);
        return action === 'warn' ? 'pardoned the warning' : `lifted the ${action} (case ${result.number})`;
      };
      return resolveEntry(context, work, { keepOtherButtons: true });
    },
  });
}

export const pardonButton = undoComponent('warn');
export const unmuteButton = undoComponent('mute');
export const unbanButton = undoComponent('ban');
