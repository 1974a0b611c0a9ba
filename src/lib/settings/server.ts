import { z } from 'zod';
import { code } from '../text/escape';
import { setting } from './fields';
import { defineSettings } from './settings';

export const DEFAULT_PREFIXES = ['!', '?', '++'];
export const MAX_PREFIXES = 10;
export const MAX_PREFIX_LENGTH = 16;
const MAX_RULES = 1000;

/** In `controlRoles`, stands for every plugin. */
export const ALL_PLUGINS = '*';

const prefix = z
  .string()
  .min(1)
  .max(MAX_PREFIX_LENGTH)
  .refine((text) => !/^(?:\/|<[@#])|`/.test(text), {
    error: ({ input }) => `${code(String(input))} means something to Discord itself, so choose another prefix.`,
  });

const serverSchema = z.object({
  prefixes: z
    .array(prefix)
    .min(1)
    .max(MAX_PREFIXES)
    .default(DEFAULT_PREFIXES)
    .describe('What a typed command starts with'),
  controlRoles: z
    .record(setting.role(), z.array(z.string()))
    .default({})
    .describe('For each control role, the plugins that it counts for. `*` stands for all'),
  bareChannels: z.array(setting.channel()).default([]).describe('Where `help` and `search` need no prefix'),
  noticeChannel: setting
    .channel({ use: 'post' })
    .nullable()
    .default(null)
    .describe("Where admins are told of problems. Without one, in the community updates channel or the owner's DMs"),
  disabledPlugins: z.array(z.string()).default([]).describe('The plugins that are switched off'),
});

export type ServerSettings = z.output<typeof serverSchema>;

export const serverSettings = defineSettings('config', serverSchema, {
  commands: { disabledPlugins: ['plugins enable', 'plugins disable'] },
});

/** Lets one set-up hand out a protected role. */
const override = z.object({
  roleId: setting.role(),
  /** The set-up's plugin and id. */
  source: z.string(),
  /**
   * The plugins that protected the role when the admin was warned. The override does not cover protections added later.
   */
  owners: z.array(z.string()),
});

const rule = z.object({
  subject: z.enum(['member', 'role', 'channel']).describe('What the id in its key stands for'),
  allow: z.boolean().describe('Whether it allows or denies'),
});

const accessSchema = z.object({
  rules: z
    .record(z.string(), z.record(z.string(), rule))
    .refine(
      (rules) => Object.values(rules).flatMap(Object.keys).length <= MAX_RULES,
      'A server can have 1,000 rules. Clear some, or use roles in place of members.',
    )
    .default({})
    .describe('Up to 1,000 access rules, by a scope such as `command:roll` and then by a key such as `role:123`'),
  overrides: setting.internal(z.array(override).default([])),
});

export type AccessSettings = z.output<typeof accessSchema>;

export const accessSettings = defineSettings('access', accessSchema, {
  // A rule's id is a part of its key, where the schema cannot mark it. Version 0.1 stored the bare id as the key.
  forget(draft, id, kind) {
    for (const [scope, rules] of Object.entries(draft.rules)) {
      for (const key of [`${kind}:${id}`, id]) if (rules[key]?.subject === kind) delete rules[key];
      if (Object.keys(rules).length === 0) delete draft.rules[scope];
    }
    if (kind === 'role') draft.overrides = draft.overrides.filter(({ roleId }) => roleId !== id);
  },
});

/** The prefixes that count in a server, or in a DM. */
export const prefixesOf = (guildId: string | null): readonly string[] =>
  guildId ? serverSettings.get(guildId).prefixes : DEFAULT_PREFIXES;
