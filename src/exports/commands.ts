export { readsAsCommand } from '../lib/command/router';
export { userIds } from '../lib/command/options/users';
