import { checkServer } from '../lib/access/checks';
import { definePrecondition } from '../lib/command/precondition';

/** The server is in `ALLOWED_GUILDS`, or the command works in DMs. */
export default definePrecondition({ position: 1, check: checkServer });
