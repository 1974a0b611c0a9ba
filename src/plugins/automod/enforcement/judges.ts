import { discordNow, findService, MINUTE, readsAsCommand, verifiedDomains } from 'porterbot';
import { Judge } from '../judge';

const judges = new Map<string, Judge>();
let sweeper: NodeJS.Timeout | undefined;

/** A busy server's history trims itself. This empties that of a server that has gone quiet. */
function sweep(): void {
  for (const [guildId, { history }] of judges) {
    history.expire(discordNow());
    if (history.size === 0) judges.delete(guildId);
  }
}

/** A judge for the server that remembers no message yet. */
export const newJudge = (guildId: string): Judge =>
  new Judge({
    domains: () => findService(verifiedDomains, guildId)?.of(guildId) ?? [],
    isCommand: (text) => readsAsCommand(text, guildId),
  });

export function judgeOf(guildId: string): Judge {
  let judge = judges.get(guildId);
  if (!judge) judges.set(guildId, (judge = newJudge(guildId)));
  sweeper ??= setInterval(sweep, MINUTE).unref();
  return judge;
}

export function dropJudges(): void {
  clearInterval(sweeper);
  sweeper = undefined;
  judges.clear();
}
