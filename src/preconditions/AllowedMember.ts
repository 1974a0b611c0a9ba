import { checkMember } from '../lib/access/checks';
import { definePrecondition } from '../lib/command/precondition';

/** Passes if the member and role rules, or else the command's audience, allow this user. */
export default definePrecondition({ position: 4, check: checkMember });
