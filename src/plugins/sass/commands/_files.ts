import { choice, defineCommand, file, plural, text, type CommandDefinition } from 'porterbot';
import { currentBank } from '../bank-cache';
import { MAX_FILE_BYTES } from '../entry';
import { FORMATS, writeBank } from '../files/write';
import { importFile } from '../import';
import type { Scope } from './_scope';

export const importCommand = (scope: Scope): CommandDefinition =>
  defineCommand({
    description: 'Add the keywords of a file',
    details: 'CSV or .xlsx with `keyword,reply` columns, JSON, YAML, or a Python pickle. All rows are added, or none.',
    options: {
      file: file({ description: 'A CSV, .xlsx, JSON, YAML or pickle file', maxBytes: MAX_FILE_BYTES }),
      encoding: text({ description: 'The code page of a file that is not UTF-8', optional: true, flag: true, max: 30 }),
    },
    run: async (values, context) =>
      context.reply(await importFile(scope.bankId(context.guildId), values.file, values.encoding)),
  });

export const exportCommand = (scope: Scope): CommandDefinition =>
  defineCommand({
    description: 'Get all keywords as a file',
    botNeeds: ['AttachFiles'],
    options: { format: choice({ description: 'The kind of file', choices: FORMATS, default: 'csv' }) },
    async run({ format }, context) {
      const bank = await currentBank(scope.bankId(context.guildId));
      await context.reply({
        content: `${plural(bank.keywords.size, 'keyword')}, with ${plural(bank.responseCount, 'response')}.`,
        files: [{ name: `keywords.${format}`, data: await writeBank(bank, format) }],
      });
    },
  });
