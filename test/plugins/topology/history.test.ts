import { mkdirSync } from 'node:fs';
import { DAY } from 'porterbot/logic';
import { draftFolder, keepDraft, scansOf } from '../../../src/plugins/topology/chat/history';
import { scratch } from './networks';

test('scans keep their order and their own times after the clock is set back', async () => {
  process.env.DATA_DIR = scratch();
  const today = Date.UTC(2030, 0, 1);
  const times = [today + 365 * DAY, today, today + DAY];
  for (const time of times) {
    mkdirSync(draftFolder('1'), { recursive: true });
    await keepDraft('1', time);
  }
  expect((await scansOf('1')).map(({ at }) => at)).toEqual(times.toReversed());
});
