import { checkServer } from '../lib/access/checks';
import { definePrecondition } from '../lib/command/precondition';

/** A precondition that any piece can list: it refuses in DMs. */
export default definePrecondition({
  check: (attempt) => checkServer({ ...attempt, target: { ...attempt.target, dm: false } }),
});
