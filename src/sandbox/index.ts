import { variables } from '../lib/environment/variables';
import { Sandbox } from './sandbox';
import { servePage } from './web/server';

/** Runs the bot against a local Discord, and serves the page that shows it. Resolves once a signal has stopped it. */
export async function runSandbox(): Promise<void> {
  const signalled = new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
  const sandbox = new Sandbox(variables.dataDir.get());
  const page = await servePage(sandbox, variables.sandboxPort.get());
  try {
    console.error(
      'Starting the sandbox: a Discord, a mail server, an identity provider, a NetBox and six switches, all on this machine…',
    );
    const started = sandbox.start().then(() => console.log(`The sandbox is open at ${page.url} (Ctrl+C stops it)`));
    await Promise.race([signalled, started.then(() => signalled)]);
  } finally {
    await Promise.all([page.close(), sandbox.close()]);
  }
}
