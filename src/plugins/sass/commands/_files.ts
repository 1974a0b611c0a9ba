import { choice, defineCommand, file, text, type CommandDefinition } from 'porterbot';
import { MAX_FILE_BYTES } from '../entry';
import { exportBank } from '../export';
import { FORMATS } from '../files/write';
import { importFile } from '../import-file';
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
      const { data, summary, warning } = await exportBank(scope.bankId(context.guildId), format);
      await context.reply({
        content: warning ? `${summary}\n⚠️ ${warning}` : summary,
        files: [{ name: `keywords.${format}`, data }],
      });
    },
  });
