import { PorterDataSource } from './src/lib/database/data-source';
import { loadDotenv } from './src/lib/environment/dotenv';
import { log } from './src/lib/log/log';
import { discoverPlugins } from './src/lib/plugins/discover';
import { plugins } from './src/lib/plugins/registry';

loadDotenv('.env', log.warn);
discoverPlugins();

/** The bot's data source, for TypeORM's own command line: `npm run typeorm -- migration:show`. */
export default new PorterDataSource([...plugins.values()], { quiet: false });
