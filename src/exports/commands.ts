export { readsAsCommand } from '../lib/command/router';
