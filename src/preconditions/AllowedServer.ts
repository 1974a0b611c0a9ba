import { checkServer } from '../lib/access/checks';
import { definePrecondition } from '../lib/command/precondition';

/** Passes if the server is in `ALLOWED_GUILDS` or, in a DM, if the command works there. */
export default definePrecondition({ position: 1, check: checkServer });
