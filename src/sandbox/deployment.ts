import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { UserError } from '../lib/errors';
import { BotProcess } from './bot-process';
import { buildDemo, type Demo } from './demo/server';
import { setUpDemo } from './demo/set-up';
import { LocalDiscord } from './discord';
import { httpPort, inheritedEnvironment } from './environment';
import { IdentityProvider } from './identity-provider';
import { Inbox } from './inbox';
import { startLab, type Lab } from './lab';
import { startNetBox, type NetBoxStandIn } from './netbox';
import { settle } from './settle';
import type { SandboxStorage } from './storage';

const SAVE_DELAY = 200;

/** The real bot, and the stand-ins around it. */
export class Deployment extends EventEmitter<{ change: []; output: [text: string] }> {
  readonly discord: LocalDiscord;
  readonly demo: Demo;
  readonly inbox = new Inbox();
  readonly identityProvider = new IdentityProvider({
    redirectUris: () => [`http://127.0.0.1:${this.port}/verify/callback`],
  });
  netbox?: NetBoxStandIn;
  lab?: Lab;
  bot?: BotProcess;
  private isSetUp: boolean;
  private saving?: NodeJS.Timeout;
  /** The bot keeps its HTTP port across restarts, since NetBox's webhook names it. */
  private port?: string;

  constructor(private readonly storage: SandboxStorage) {
    super();
    const saved = storage.load();
    this.discord = new LocalDiscord(saved?.state);
    // Any intent that a plugin of yours asks for is granted.
    this.discord.world.portal.presences = true;
    this.demo = saved?.demo ?? buildDemo(this.discord.world);
    this.isSetUp = saved !== undefined;
    this.inbox.on('mail', () => this.emit('change'));
    this.discord.world.setMaxListeners(0).on('change', () => {
      this.saving ??= setTimeout(() => this.save(), SAVE_DELAY);
      this.emit('change');
    });
  }

  async open(): Promise<void> {
    await Promise.all([this.discord.listen(), this.inbox.start(), this.identityProvider.start()]);
    this.netbox = await startNetBox();
    this.lab = await startLab(join(this.storage.folder, 'lab'));
    await this.startBot();
    this.netbox.sendWebhooksTo(`http://127.0.0.1:${this.port}/webhook/`);
    if (this.isSetUp) return;
    await setUpDemo(this.discord.world, this.demo, () => this.settle());
    this.isSetUp = this.bot!.isRunning;
    this.save();
  }

  /** Starts the bot, stopping the one that runs. */
  async startBot(): Promise<void> {
    await this.stopBot();
    const bot = (this.bot = new BotProcess(['start'], this.storage.folder, {
      ...inheritedEnvironment(process.env),
      ...this.netbox?.env,
      ...this.identityProvider.env(),
      DISCORD_TOKEN: this.discord.token,
      DISCORD_API_URL: this.discord.apiUrl,
      DATA_DIR: join(this.storage.folder, 'bot'),
      HTTP_PORT: this.port ?? String(await httpPort()),
      SMTP_URL: this.inbox.url,
      MAIL_FROM: 'Porter <porter@society.example>',
      NETWORK_GUILDS: this.demo.guild.id,
      TOPOLOGY_INVENTORY: this.lab?.inventory,
    }));
    bot.on('output', (text, stream) => {
      if (stream === 'stderr') process.stderr.write(text);
      this.emit('output', text);
    });
    void bot.exited.then(() => this.emit('change'));
    await bot.ready().catch(() => {
      throw new UserError("The sandbox's bot did not start. Its log says why.");
    });
    this.port = new URL(bot.url!).port;
  }

  async stopBot(): Promise<void> {
    await this.bot?.stop();
  }

  settle(): Promise<void> {
    return settle(this.discord, () => (this.bot ? [this.bot] : []));
  }

  async close(): Promise<void> {
    await this.stopBot();
    await Promise.all([
      this.discord.close(),
      this.inbox.stop(),
      this.identityProvider.stop(),
      this.netbox?.close(),
      this.lab?.close(),
    ]);
    this.save();
  }

  private save(): void {
    clearTimeout(this.saving);
    this.saving = undefined;
    // A server whose set-up was interrupted is not saved, so that the next start builds it again.
    if (this.isSetUp) this.storage.save({ state: this.discord.world.state, demo: this.demo });
  }
}
