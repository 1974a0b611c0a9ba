/** Loads a test file as the bot loads a plugin's: TypeScript is compiled, and `porterbot` is found from any folder. */
import { loadAlone } from '../lib/plugins/modules';

for (const file of process.argv.slice(2)) loadAlone(file);
