import { EventEmitter } from 'node:events';
import { Deployment } from './deployment';
import { SandboxStorage } from './storage';

const LOG_LENGTH = 100_000;

/** The sandbox across restarts of its bot and fresh starts of its server. */
export class Sandbox extends EventEmitter<{ change: [] }> {
  /** Absent until the demo server is ready. */
  deployment?: Deployment;
  /** The end of what the bot has printed. */
  log = '';
  private storage?: SandboxStorage;
  private latest?: Deployment;
  private turn: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(private readonly dataDir: string) {
    super();
    this.setMaxListeners(0);
  }

  start(): Promise<void> {
    return this.inTurn(() => this.open());
  }

  restartBot(): Promise<void> {
    return this.inTurn(() => this.latest?.startBot());
  }

  /** Throws away the server and all that the bot has stored, and sets the demo up again. */
  startOver(): Promise<void> {
    return this.inTurn(async () => {
      this.deployment = undefined;
      this.emit('change');
      await this.latest?.close();
      this.storage?.clear();
      this.log = '';
      await this.open();
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    // Stopping the bot first aborts a start that is in progress.
    await this.latest?.stopBot();
    await this.turn;
    await this.latest?.close();
    this.storage?.release();
  }

  private async open(): Promise<void> {
    const deployment = (this.latest = new Deployment((this.storage ??= new SandboxStorage(this.dataDir))));
    deployment.on('change', () => this.emit('change'));
    deployment.on('output', (text) => {
      this.log = (this.log + text).slice(-LOG_LENGTH);
      this.emit('change');
    });
    await deployment.open();
    this.deployment = deployment;
    this.emit('change');
  }

  private inTurn(work: () => Promise<void> | undefined): Promise<void> {
    const done = this.turn.then(() => (this.isClosed ? undefined : work()));
    this.turn = done.catch(() => undefined);
    return done;
  }
}
