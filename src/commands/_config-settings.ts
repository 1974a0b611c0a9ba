/** The subcommands of `config` that work on any field. Their logic is loaded when it is first needed. */
import { defineCommand } from '../lib/command/definition';
import { file } from '../lib/command/options/file';
import { forceOption } from '../lib/command/options/force';
import type { Suggestion, Typing } from '../lib/command/options/option';
import { custom, integer } from '../lib/command/options/plain';
import { MAX_FILE_BYTES } from '../lib/config/limits';

const fields = (): Promise<typeof import('./_config-fields')> => import('./_config-fields');
const changes = (): Promise<typeof import('./_config-history')> => import('./_config-history');
const files = (): Promise<typeof import('./_config-files')> => import('./_config-files');

const nameSpec = {
  parse: (typed: string): string => typed.trim(),
  suggest: async (typed: string, asker: Typing): Promise<Suggestion[]> => (await fields()).suggestFields(typed, asker),
};

const SEVERAL = 'A setting, a group of them or a plugin';

/** Each field then admits just those who may use the command that changes it. */
const byField = { audience: 'anyControllers', private: true } as const;

const get = defineCommand({
  ...byField,
  description: 'Show a setting and what it takes, or all those of a plugin',
  options: { setting: custom({ ...nameSpec, description: SEVERAL, optional: true }) },
  examples: ['moderation.logChannel', 'automod.floods', 'welcome'],
  run: async ({ setting }, context) => context.reply(await (await fields()).getFields(context, setting)),
});

const set = defineCommand({
  ...byField,
  description: 'Change a setting',
  details: 'A list is its items, apart by spaces. `none` clears a setting. One with parts is `{ part: value, … }`.',
  options: {
    setting: custom({ ...nameSpec, description: 'The setting, such as welcome.channelId' }),
    value: custom({
      description: 'Its new value',
      takes: 'rest',
      parse: (typed) => typed,
      suggest: async (typed, asker) => (await fields()).suggestValues(typed, asker),
    }),
    force: forceOption,
  },
  examples: [
    'welcome.channelId #welcome',
    'automod.floods.within 15s',
    'moderation.autoMute { warnings: 3, duration: 1h }',
  ],
  run: async ({ setting, value, force }, context) =>
    context.reply(await (await fields()).setField(context, setting, value, force)),
});

const reset = defineCommand({
  ...byField,
  description: 'Put a setting, or all those of a plugin, back to the default',
  options: { setting: custom({ ...nameSpec, description: SEVERAL }) },
  examples: ['welcome.greeting', 'automod.floods'],
  run: async ({ setting }, context) => context.reply(await (await fields()).resetFields(context, setting)),
});

const history = defineCommand({
  ...byField,
  description: 'Show who changed which setting, and how',
  details: 'Changes are kept for two years, and at most the last 5,000.',
  options: {
    setting: custom({ ...nameSpec, description: SEVERAL, optional: true }),
    before: integer({ description: 'Only the changes before this number', min: 1, optional: true, flag: true }),
  },
  run: async ({ setting, before }, context) =>
    context.reply(await (await changes()).showHistory(context, setting, before)),
});

const undo = defineCommand({
  ...byField,
  description: 'Take back the last change of settings. Again, it takes back the one before',
  options: {
    number: integer({ description: 'Another change, by its number in the history', min: 1, optional: true }),
    force: forceOption,
  },
  run: async ({ number, force }, context) => context.reply(await (await changes()).undo(context, number, force)),
});

const exportFile = defineCommand({
  description: 'Get the settings, the access rules and the plugin switches as one YAML file',
  private: true,
  run: async (_, context) => context.reply(await (await files()).exportFile(context)),
});

const importFile = defineCommand({
  description: 'Show what a file of settings would change, and apply it once you confirm',
  details: 'In another server, roles and channels are matched by name. It applies all or nothing.',
  private: true,
  options: { file: file({ description: 'A file from config export', maxBytes: MAX_FILE_BYTES }), force: forceOption },
  run: async (values, context) => context.reply(await (await files()).showPlan(context, values.file, values.force)),
});

export const settingsCommands = { get, set, reset, history, undo, export: exportFile, import: importFile };
