import { checkAudience } from '../lib/access/checks';
import { definePrecondition } from '../lib/command/precondition';

/** A precondition that any piece can list: only admins pass, whatever the access rules say. */
export default definePrecondition({ check: (attempt) => checkAudience(attempt, 'admins') });
