import { database, MINUTE } from 'porterbot';
import { Between } from 'typeorm';
import { inTurnFor } from '../cases/actions';
import { Cases } from '../tables';

/** Whether a case has just done this to the user. It waits for a command that is still recording one. */
export function hasFreshCase(guildId: string, userId: string, action: 'kick' | 'ban' | 'unban'): Promise<boolean> {
  return inTurnFor(guildId, userId, () =>
    database.read(Cases).existsBy({ guildId, userId, action, at: Between(Date.now() - MINUTE, Date.now()) }),
  );
}
