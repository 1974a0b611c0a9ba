import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { exportSettings } from '../lib/config/export';
import { applyImport, planImport } from '../lib/config/import';
import { MAX_FILE_BYTES } from '../lib/config/limits';
import { withNames } from '../lib/config/plain-text';
import { database } from '../lib/database/database';
import { messageOf, UserError } from '../lib/errors';
import { fileError, readFileUpTo } from '../lib/files/read';
import { asOperator, DiscordUnreachable, type Operator } from '../lib/runtime/operator';
import { Servers } from '../lib/runtime/server-erasure';
import { withStorage } from '../lib/runtime/storage';
import { SECOND } from '../lib/text/duration';
import { plural } from '../lib/text/phrases';

export async function exportCommand(file: string | undefined, { guild: guildId }: { guild: string }): Promise<void> {
  async function withIdsAlone(error: unknown): ReturnType<typeof exportSettings> {
    if (!(error instanceof DiscordUnreachable) || !(await database.read(Servers).existsBy({ guildId }))) throw error;
    console.error(`${error.message}\nSo the file has ids without names, and fits this server alone.`);
    return exportSettings(guildId);
  }

  const { text, leftOut } = await withStorage(() =>
    asOperator(guildId, 'porterbot config export', ({ member }) => exportSettings(guildId, member)).catch(withIdsAlone),
  );
  for (const name of leftOut) console.error(`Left out: ${name}`);
  if (file === undefined || file === '-') return void process.stdout.write(text);
  try {
    writeFileSync(file, text);
  } catch (error) {
    throw fileError('write', file, error);
  }
}

interface ImportOptions {
  guild: string;
  apply?: boolean;
  force?: boolean;
}

async function run(by: Operator, bytes: Buffer, { apply, force }: ImportOptions): Promise<string[]> {
  const plan = await planImport(by, bytes, force);
  if (plan.count === 0) return plan.lines;
  if (!apply) return [...plan.lines, 'Nothing was changed. Add --apply to do it.'];
  const { differences, warnings } = await applyImport(by, plan);
  // A running bot polls twice a second. Waiting ensures that it has the new settings before this returns.
  await sleep(SECOND);
  const lines = new Set([...plan.lines, ...warnings.map((warning) => `⚠️ ${warning}`)]);
  return [...lines, `Changed ${plural(differences.length, 'setting')}. In chat, \`config undo\` takes that back.`];
}

export async function importCommand(file: string, options: ImportOptions): Promise<void> {
  if (file === '-' && process.stdin.isTTY) throw new UserError('Redirect a file to standard input, or name one.');
  const bytes = await readFileUpTo(file, MAX_FILE_BYTES);
  await withStorage(() =>
    asOperator(options.guild, 'porterbot config import', async (by) => {
      const lines = await run(by, bytes, options).catch((error: unknown) => {
        throw error instanceof UserError ? new UserError(withNames(by.member, messageOf(error))) : error;
      });
      console.log(withNames(by.member, lines.join('\n')));
    }),
  );
}
