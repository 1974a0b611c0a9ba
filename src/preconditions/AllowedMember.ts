import { checkWho } from '../lib/access/checks';
import { definePrecondition } from '../lib/command/precondition';

/** The rules on members and roles, or else the command's audience, let this person in. */
export default definePrecondition({ position: 4, check: checkWho });
