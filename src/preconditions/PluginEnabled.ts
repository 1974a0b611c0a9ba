import { checkPlugin } from '../lib/access/checks';
import { definePrecondition } from '../lib/command/precondition';

/** Passes if the command's plugin is available to the server, and switched on there. */
export default definePrecondition({ position: 3, check: checkPlugin });
