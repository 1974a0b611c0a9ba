import { definePlugin, moderationCases, moderationLog } from 'porterbot';
import { migrations } from './migrations';
import { settings } from './settings';
import { Words } from './tables';

export default definePlugin({
  description: 'Stops scams, spam, banned words and raids',
  permissions: ['ManageMessages', 'ModerateMembers'],
  requires: [moderationCases, moderationLog],
  settings: [settings],
  tables: [Words],
  migrations,
  keepsMessages: () => false,
});
