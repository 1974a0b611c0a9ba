/**
 * A workaround: discord.js destroys its client when the first connection fails, and a destroyed client never connects
 * again. A second `SapphireClient.login` would also run every hook twice. So `destroy` does nothing during the login,
 * and after a failure only the steps that Sapphire's login had left are repeated.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { Events as SapphireEvents, PluginHook, SapphireClient } from '@sapphire/framework';
import { Client, Events } from 'discord.js';
import { OutageLogger } from '../log/outage-logger';
import { SECOND } from '../text/duration';

/** Calls `client.login`, and keeps trying for as long as the gateway cannot be reached. */
export async function loginWithRetries(client: SapphireClient, token: string): Promise<void> {
  const outages = new OutageLogger("Reaching Discord's gateway");
  const ready = new Promise((resolve) => client.once(Events.ClientReady, resolve));
  let [hasConnectionFailed, isReconnecting] = [false, false];
  // Once a shard has tried its socket, discord.js goes on trying by itself.
  client.once(Events.ShardError, () => (isReconnecting = true));
  const destroy = client.destroy.bind(client);
  client.destroy = () => Promise.resolve(void (hasConnectionFailed = true));
  try {
    return void (await client.login(token));
  } catch (error) {
    if (!hasConnectionFailed) throw error;
    outages.report(error);
    for (let failures = 1; !isReconnecting; failures++) {
      await sleep(Math.min(2 ** failures, 15) * SECOND);
      if (await outages.watch(() => Client.prototype.login.call(client, token))) break;
    }
  } finally {
    client.destroy = destroy;
  }
  await ready;
  for (const { hook, type, name } of SapphireClient.plugins.values(PluginHook.PostLogin)) {
    await hook.call(client, client.options);
    client.emit(SapphireEvents.PluginLoaded, type, name);
  }
}
