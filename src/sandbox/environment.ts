import { createServer } from 'node:net';
import { variables } from '../lib/environment/variables';
import type { Environment } from './bot-process';

/** The variables that lead to a real Discord, database, mail server, identity provider or network. */
const PRODUCTION_VARIABLES =
  /^(DISCORD|DATA|DATABASE|SECRET|OWNER|HTTP|SMTP|MAIL|OIDC|NETBOX|TOPOLOGY|REDIS|SHARD)_|_GUILDS$|^(PUBLIC_URL|METRICS_TOKEN)$|^NODE_(ENV|OPTIONS)$/i;

/**
 * The variables that the sandbox's bot inherits from the operator: the log settings, and the plugins with their
 * variables.
 */
export function inheritedEnvironment(env: Environment): Environment {
  const pluginsDir = variables.pluginsDir.get();
  return {
    ...Object.fromEntries(Object.entries(env).filter(([name]) => !PRODUCTION_VARIABLES.test(name))),
    PLUGINS_DIR: pluginsDir,
    PLUGINS_WATCH: pluginsDir && 'true',
  };
}

/** `HTTP_PORT`, or 0 for any free port if that one is taken or belongs to a real bot with the same `.env`. */
export async function httpPort(): Promise<number> {
  if (variables.token.isSet()) return 0;
  const port = variables.httpPort.get();
  return new Promise((resolve) => {
    const probe = createServer().on('error', () => resolve(0));
    probe.listen(port, '127.0.0.1', () => probe.close(() => resolve(port)));
  });
}
