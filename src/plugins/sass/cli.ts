import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import { formats, readFileUpTo, UserError, withStorage } from 'porterbot';
import { MAX_FILE_BYTES } from './entry';
import { exportBank } from './export';
import { FORMATS, type Format } from './files/write';
import { importFile } from './import-file';
import { SHARED } from './tables';

interface Target {
  guild?: string;
  shared?: boolean;
}

function bankIdOf({ guild, shared }: Target): string {
  if (shared && guild === undefined) return SHARED;
  if (shared || guild === undefined) throw new UserError('Name one bank: either --guild ID or --shared.');
  if (formats.id.parse(guild)) return guild;
  throw new UserError(`--guild should be ${formats.id.expected}. In Discord, right-click the server to copy it.`);
}

export function cli(program: Command): void {
  const sass = program.command('sass').description('import and export keyword replies');
  const onBank = (usage: string, description: string): Command =>
    sass
      .command(usage)
      .description(description)
      .option('--guild <id>', "the server's bank")
      .option('--shared', 'the shared bank');

  onBank('import <file>', 'add the keywords of a CSV, .xlsx, JSON, YAML or pickle file (- for standard input)')
    .option('--encoding <name>', 'the code page of a file that is not UTF-8, such as windows-1251')
    .action(async (path: string, options: Target & { encoding?: string }) => {
      const bankId = bankIdOf(options);
      const file = { name: basename(path), bytes: await readFileUpTo(path, MAX_FILE_BYTES) };
      console.log(await withStorage(() => importFile(bankId, file, options.encoding)));
    });

  onBank('export', 'print all keywords')
    .addOption(new Option('--format <format>', 'the kind of file').choices(FORMATS).default('csv'))
    .action(async (options: Target & { format: Format }) => {
      const bankId = bankIdOf(options);
      const { data, warning } = await withStorage(() => exportBank(bankId, options.format));
      process.stdout.write(data);
      if (warning) console.error(warning);
    });
}
