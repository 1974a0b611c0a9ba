import { checkPlugin } from '../lib/access/checks';
import { definePrecondition } from '../lib/command/precondition';

/** The command's plugin is open to the server, and switched on there. */
export default definePrecondition({ position: 3, check: checkPlugin });
