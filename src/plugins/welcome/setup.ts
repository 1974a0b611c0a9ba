import { changeSettings, findings, UserError, type SetupStep } from 'porterbot';
import { welcomeSettings } from './settings';

export const greetingStep: SetupStep = {
  id: 'greeting',
  order: 30,
  title: 'Welcome',
  text: 'Where shall I greet newcomers?',
  command: 'setwelcome',
  picker: { kind: 'channel', name: 'welcome' },
  done({ id }) {
    const { channelId, dm } = welcomeSettings.get(id);
    return channelId ? `<#${channelId}>` : dm && 'by DM';
  },
  async run({ id }, context) {
    const reach = findings.channel(context.guild, id, 'That channel');
    if (reach.level === 'problem') throw new UserError(reach.text);
    await changeSettings(context, welcomeSettings, (draft) => (draft.channelId = id));
    return ['`setwelcome` changes the words of the greeting.'];
  },
};
