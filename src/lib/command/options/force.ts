import { boolean } from './plain';

/** The `--force` flag of a command that calls `approveHandOut`. Declare it under the key `force`. */
export const forceOption = boolean({
  description: 'For admins: hand out a protected role all the same',
  default: false,
  flag: true,
});
