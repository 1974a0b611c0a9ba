import { IsNull, LessThan, Like, Not } from 'typeorm';
import { ACCESS_LOG_LIFETIME, AccessLog } from '../access/log';
import { CONSOLE_TOKEN_RETENTION, ConsoleTokens } from '../console/tokens';
import { database } from '../database/database';
import { cautiousNow } from '../environment/clock';
import { defineJob } from '../jobs/job';
import { Jobs } from '../jobs/table';
import { Notices, ONCE } from '../messages/notices';
import { HISTORY_LIFETIME, SettingsHistory } from '../settings/history';
import { DAY, HOUR } from '../text/duration';

const FAILED_JOB_LIFETIME = 30 * DAY;

export const deleteOldRows = defineJob({
  name: 'core.tidy',
  description: 'Erase old records',
  every: 6 * HOUR,
  run: () =>
    database.write(null, async (tx) => {
      const now = cautiousNow();
      await tx.table(AccessLog).delete({ at: LessThan(now - ACCESS_LOG_LIFETIME) });
      await tx.table(SettingsHistory).delete({ at: LessThan(now - HISTORY_LIFETIME) });
      await tx.table(ConsoleTokens).delete({ createdAt: LessThan(now - CONSOLE_TOKEN_RETENTION) });
      await tx.table(Notices).delete({ sentAt: LessThan(now - DAY), subject: Not(Like(`${ONCE}%`)) });
      await tx.table(Jobs).delete({ runAt: IsNull(), updatedAt: LessThan(now - FAILED_JOB_LIFETIME) });
    }),
});
