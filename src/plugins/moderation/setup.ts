import { changeSettings, type SetupStep } from 'porterbot';
import { checkLogChannel } from './log/channel';
import { settings } from './settings';

export const logStep: SetupStep = {
  id: 'log',
  order: 20,
  title: 'Moderation log',
  text: 'Where shall I log joins, leaves, edits, deletions and cases? Only moderators should be able to read it.',
  command: 'setlog',
  picker: { kind: 'channel', name: 'mod-log', access: 'private' },
  done({ id }) {
    const { logChannel } = settings.get(id);
    return logChannel && `<#${logChannel}>`;
  },
  async run({ id }, context) {
    await changeSettings(context, settings, (draft) => (draft.logChannel = id));
    const faults = checkLogChannel(context.guild, id).filter(({ level }) => level !== 'fine');
    if (faults.length > 0) return faults.map(({ text }) => `⚠️ ${text}`);
    return [`To let your moderators read <#${id}>, add them under Edit Channel → Permissions.`];
  },
};
