import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { testBot, until, type BotOptions } from 'porterbot/testing';

const PRELOAD = join(__dirname, 'movable-clock-preload.js');

/** A bot whose wall clock can be set while it runs. `setClock` takes the distance from the true time. */
export function botWithClock(options: Omit<BotOptions, 'env'> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'porter-clock-'));
  const file = join(folder, 'offset');
  writeFileSync(file, '0');
  const bot = testBot({ ...options, env: { NODE_OPTIONS: `--require ${JSON.stringify(PRELOAD)}`, CLOCK_FILE: file } });
  afterAll(() => rmSync(folder, { recursive: true }));

  async function setClock(offset: number) {
    const logged = bot.log.length;
    writeFileSync(`${file}.new`, String(offset));
    renameSync(`${file}.new`, file);
    if (bot.processes[0]?.isRunning) await until(() => bot.log.includes(`clock offset ${offset}\n`, logged));
  }

  return { bot, setClock };
}
