import { changeSettings, type SetupStep } from 'porterbot';
import { hasLog, NO_LOG } from './health';
import { modeIn, settings } from './settings';

export const watchStep: SetupStep = {
  id: 'watch',
  order: 50,
  title: 'Automod',
  text: 'Automod finds scams, spam and raids. In watch mode it only reports in the log what it would have done.',
  command: 'automod watch',
  button: 'Start watch mode',
  done: ({ id }) => ({ off: undefined, watch: 'watch mode', on: 'on' })[modeIn(id)],
  async run(_, context) {
    await changeSettings(context, settings, (draft) => (draft.mode = 'watch'));
    return [hasLog(context.guildId) ? 'Once its reports look right, `automod on` lets it act.' : `⚠️ ${NO_LOG}`];
  },
};
