import { checkWhere } from '../lib/access/checks';
import { definePrecondition } from '../lib/command/precondition';

/** The rules on channels let the command work here. */
export default definePrecondition({ position: 5, check: checkWhere });
