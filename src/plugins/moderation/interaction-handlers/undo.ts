import { defineComponent } from 'porterbot';
import { casesService } from '../cases/service';
import { UNDO_BUTTON } from '../cases/undo-button';
import { resolveEntry } from '../log/resolve';

export const undoButton = defineComponent({
  id: UNDO_BUTTON,
  // Undoing then takes the command for the case's action as well, such as `unban`.
  command: 'case show',
  run(context, number) {
    const work = async (): Promise<string> => {
      const result = await casesService.undo({ by: context.member, channel: context.channel, number: Number(number) });
      if (result.action === 'warn') return 'pardoned the warning';
      return `lifted the ${result.action === 'unban' ? 'ban' : 'mute'} (case ${result.number})`;
    };
    return resolveEntry(context, work, { keepOtherButtons: true });
  },
});
