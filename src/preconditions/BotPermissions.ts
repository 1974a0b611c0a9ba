import { refuse } from '../lib/access/checks';
import { definePrecondition } from '../lib/command/precondition';
import { botLacks, permissionNames } from '../lib/discord/permissions';
import { code } from '../lib/text/escape';

/** Passes if the bot has the command's `botNeeds` in this channel. */
export default definePrecondition({
  position: 6,
  check({ channel, target }) {
    const names = channel && permissionNames(botLacks(channel, target.botNeeds));
    if (!names) return undefined;
    const remedy = 'An admin can turn that on for my role in Server Settings → Roles.';
    return refuse(`the bot lacks ${names}`, `I need ${names} for ${code(target.path)}. ${remedy}`);
  },
});
