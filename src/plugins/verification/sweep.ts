import { cautiousNow, DAY, defineJob, HOUR } from 'porterbot';
import { LessThan, MoreThan } from 'typeorm';
import { FAILURE_RETENTION } from './admin';
import { proofTime } from './clock';
import { CODE_LIFETIME } from './code';
import { CLOCK_TOLERANCE, SENT_MAIL_RETENTION } from './mail-rate-limit';
import { mailJob } from './mail/job';
import { LINK_LIFETIME } from './records/sign-ins';
import { Attempts, Failures, SentMails, SignIns, write } from './records/tables';

export const sweepJob = defineJob({
  name: 'verification.sweep',
  description: 'Erase old codes, links and counts',
  every: HOUR,
  run: () =>
    write(async (tx) => {
      const now = cautiousNow();
      // Expired codes stay for a day, so that a failed mail can be sent again and a late member hears "expired".
      const old = { expiresAt: LessThan(now - DAY) };
      for (const { guildId, userId } of await tx.table(Attempts).findBy({ ...old, mail: 'failed' })) {
        await mailJob.cancel(tx, { guildId, key: userId });
      }
      await tx.table(Attempts).delete(old);
      await tx.table(SignIns).delete({ expiresAt: LessThan(now - HOUR) });
      await tx.table(SentMails).delete({ sentAt: LessThan(now - SENT_MAIL_RETENTION) });
      await tx.table(Failures).delete({ failedAt: LessThan(now - FAILURE_RETENTION) });

      // Rows that a clock that was ahead has dated would stay for as long as it was wrong.
      const latest = proofTime() + CLOCK_TOLERANCE;
      await tx
        .table(Attempts)
        .update({ expiresAt: MoreThan(latest + CODE_LIFETIME) }, { expiresAt: latest + CODE_LIFETIME });
      await tx.table(SignIns).delete({ expiresAt: MoreThan(latest + LINK_LIFETIME) });
      await tx.table(SentMails).delete({ sentAt: MoreThan(latest) });
      await tx.table(Failures).update({ failedAt: MoreThan(latest) }, { failedAt: latest });
    }),
});
