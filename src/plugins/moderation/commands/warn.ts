import { assertOutranks, database, defineCommand, plural } from 'porterbot';
import { muteIfDue } from '../cases/auto-mute';
import { deedOf, inTurnFor, tell } from '../cases/deeds';
import { recordCase, standingWarnings } from '../cases/record';
import { settings } from '../settings';
import { reason } from './_sanction';
import { actOnEach, requireMember, SEVERAL, targets } from './_targets';

export default defineCommand({
  description: 'Warn a member',
  details: `${SEVERAL} \`warnrule\` makes warnings lapse, or lead to a mute. \`case pardon\` takes one back.`,
  needs: ['ModerateMembers'],
  options: { ...targets('Who to warn'), reason: reason() },
  examples: ['@Sam Spoilers'],
  run: (values, context) =>
    actOnEach(context, values, async (user) => {
      const { guild, member: by } = context;
      const member = await requireMember(guild, user);
      assertOutranks(by, member, 'warn');
      const deed = deedOf({
        action: 'warn',
        by,
        user,
        reason: values.reason,
        duration: settings.get(guild.id).warningsLapse,
      });
      const { recorded, warnings } = await inTurnFor(guild.id, user.id, async () => ({
        recorded: await database.write(guild.id, (tx) => recordCase(tx, deed)),
        warnings: await standingWarnings(guild.id, user.id),
      }));
      const told = Boolean(await tell(user, deed, guild));
      const mute = await muteIfDue(member, warnings);
      return { recorded, told, notes: [`They have ${plural(warnings, 'standing warning')}.`, mute] };
    }),
});
