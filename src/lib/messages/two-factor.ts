import { TWO_FACTOR_REMEDY } from '../discord/errors';
import { notifyAdmins } from './notices';

export const TWO_FACTOR_SUBJECT = 'two-factor';

/** Tells a server's admins that its 2FA requirement stops the bot: once a day, whichever action was refused. */
export const reportTwoFactor = (guildId: string): Promise<void> =>
  notifyAdmins(guildId, TWO_FACTOR_SUBJECT, TWO_FACTOR_REMEDY);
