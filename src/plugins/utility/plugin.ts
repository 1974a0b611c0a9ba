import { definePlugin } from 'porterbot';
import { migrations } from './migrations';
import { privacy } from './privacy';
import { pruneOldPresses } from './press-f-store';
import { Respects, Subscribers } from './tables';
import { loadSubscribers, reloadSubscribers, subscribersChanged } from './subscribers';

export default definePlugin({
  description: 'Everyday commands: dice, polls, information and mention alerts',
  permissions: ['SendPolls'],
  tables: [Subscribers, Respects],
  migrations,
  jobs: [pruneOldPresses],
  signals: [subscribersChanged],
  privacy,
  load: loadSubscribers,
  forgetServer: reloadSubscribers,
});
