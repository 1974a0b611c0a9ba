import { checkAudience } from '../lib/access/checks';
import { definePrecondition } from '../lib/command/precondition';

/** For any piece to name: only controllers pass, and no rule lets others in. */
export default definePrecondition({ check: (attempt) => checkAudience(attempt, 'controllers') });
