import { checkChannel } from '../lib/access/checks';
import { definePrecondition } from '../lib/command/precondition';

/** Passes if the channel rules allow the command here. */
export default definePrecondition({ position: 5, check: checkChannel });
