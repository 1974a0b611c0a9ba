import { rootEntries } from '../lib/command/catalog';
import type { Entry } from '../lib/command/entries';
import { discoverPlugins } from '../lib/plugins/discover';
import { removeExternalHooks } from '../lib/plugins/hooks';
import { checkPieces } from '../lib/plugins/lifecycle';
import { createClient } from '../lib/runtime/client';

/** The top-level chat commands of every plugin, read without a database or a connection. */
export async function declaredCommands(): Promise<Entry[]> {
  discoverPlugins();
  removeExternalHooks();
  const client = createClient();
  await checkPieces();
  await client.destroy();
  return rootEntries();
}
