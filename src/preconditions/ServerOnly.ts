import { checkServer } from '../lib/access/checks';
import { definePrecondition } from '../lib/command/precondition';

/** For any piece to name: it does not work in DMs. */
export default definePrecondition({
  check: (attempt) => checkServer({ ...attempt, target: { ...attempt.target, dm: false } }),
});
