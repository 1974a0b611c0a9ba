import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { messageOf, UserError } from '../lib/errors';
import type { Demo } from './demo/server';
import { isEphemeral } from './discord/message-json';
import type { State } from './discord/model';

export interface Saved {
  state: State;
  demo: Demo;
}

// Raise the number when the saved format changes, so that an older saved server is rebuilt.
const SERVER_FILE = 'discord-1.bin';

function isInUse(folder: string): boolean {
  try {
    const pid = Number(readFileSync(join(folder, 'pid'), 'utf8'));
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** The sandbox's own folder, `DATA_DIR/sandbox`. A second sandbox that runs at the same time gets a temporary one. */
export class SandboxStorage {
  readonly folder: string;
  private readonly isTemporary: boolean;

  constructor(dataDir: string) {
    const usual = join(dataDir, 'sandbox');
    this.isTemporary = isInUse(usual);
    if (this.isTemporary) console.error(`Another sandbox is using ${usual}, so this one keeps nothing when it stops.`);
    this.folder = this.isTemporary ? mkdtempSync(join(tmpdir(), 'porter-sandbox-')) : usual;
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      writeFileSync(join(this.folder, 'pid'), String(process.pid));
    } catch (error) {
      throw new UserError(
        `The sandbox cannot write its data (${messageOf(error)}). Set DATA_DIR to a folder of yours.`,
      );
    }
  }

  /**
   * Loads the saved server. If there is none, the bot's data is deleted too, since it names roles and channels that are
   * gone.
   */
  load(): Saved | undefined {
    try {
      return deserialize(readFileSync(join(this.folder, SERVER_FILE))) as Saved;
    } catch {
      return void this.clear();
    }
  }

  /** DMs and ephemeral messages hold addresses and codes, so they never reach the disk. */
  save(saved: Saved): void {
    const copy = deserialize(serialize(saved)) as Saved;
    for (const { messages, recipient } of copy.state.channels.values()) {
      for (const message of messages.values()) {
        if (message.replyTo?.deleted) message.replyTo = undefined;
        if (recipient || isEphemeral(message)) messages.delete(message.id);
      }
    }
    const file = join(this.folder, SERVER_FILE);
    try {
      writeFileSync(`${file}.new`, serialize(copy));
      renameSync(`${file}.new`, file);
    } catch (error) {
      console.error(`The sandbox could not save its server: ${messageOf(error)}`);
    }
  }

  clear(): void {
    for (const name of [SERVER_FILE, 'bot', 'lab']) rmSync(join(this.folder, name), { recursive: true, force: true });
  }

  release(): void {
    rmSync(this.isTemporary ? this.folder : join(this.folder, 'pid'), { recursive: true, force: true });
  }
}
