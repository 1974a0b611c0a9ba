import { changeSettings, DAY, defineSettings, plural, setting, z, type SettingsChanger } from 'porterbot';
import { describeRule, ruleName, type Rule } from './rules';

export const MAX_COOLDOWN_LENGTH = 365 * DAY;
export const MAX_RULES = 1000;

const rule = z.object({
  cooldown: setting
    .duration({ max: MAX_COOLDOWN_LENGTH })
    .optional()
    .describe('How long a keyword rests after it fires'),
  chance: z.number().min(0).max(100).optional().describe('How often it answers, in per cent'),
  ignored: z.array(setting.channel()).readonly().optional().describe('Channels to stay out of, with their threads'),
});

const schema = z.object({
  useShared: z.boolean().default(false).describe("Whether the keywords that the bot's owners share fire here"),
  server: rule.default({}).describe('When and where all keywords fire'),
  keywords: z
    .record(z.string().startsWith('='), rule)
    .refine(
      (rules) => Object.keys(rules).length <= MAX_RULES,
      `At most ${plural(MAX_RULES, 'keyword')} can have their own settings. \`sass set default <keyword>\` frees one.`,
    )
    .default({})
    .describe(
      `The same for up to ${plural(MAX_RULES, 'keyword')}, each under \`=\` and its text, or such as \`=START:hi\``,
    ),
});

export const settings = defineSettings('sass', schema, {
  commands: {
    useShared: 'sass set shared',
    'server.cooldown': 'sass set cooldown',
    'server.chance': 'sass set chance',
    'server.ignored': ['sass set ignore', 'sass set unignore'],
    keywords: 'sass set',
  },
  describe({ useShared, server, keywords }) {
    const count = Object.keys(keywords).length;
    return [
      `Keywords: ${describeRule(server) || 'always fire, everywhere'}`,
      ...(count > 0 ? [`Keywords with settings of their own: ${plural(count, 'keyword')}`] : []),
      `Shared keywords: ${useShared ? 'on' : 'off'}`,
    ];
  },
});

/** Changes the rule of a keyword, or without a key the server's, and returns it. */
export async function changeRule(
  by: SettingsChanger,
  key: string | undefined,
  change: (rule: Rule) => Rule,
): Promise<Rule> {
  const { result } = await changeSettings(by, settings, (draft) => {
    if (key === undefined) return (draft.server = change(draft.server));
    const changed = (draft.keywords[ruleName(key)] = change(draft.keywords[ruleName(key)] ?? {}));
    if (!describeRule(changed)) delete draft.keywords[ruleName(key)];
    return changed;
  });
  return result;
}

/** Drops the rule of a keyword that is gone. If it lives on under `newKey`, which has no rule, the rule moves there. */
export async function dropRule(guildId: string, key: string, newKey?: string): Promise<void> {
  if (!(ruleName(key) in settings.get(guildId).keywords)) return;
  await settings.update(guildId, ({ keywords }) => {
    const rule = keywords[ruleName(key)];
    delete keywords[ruleName(key)];
    if (rule && newKey !== undefined) keywords[ruleName(newKey)] ??= rule;
  });
}

/** The members whose messages get no replies, by id. */
export const optOuts = defineSettings(
  'sass.opt-outs',
  z.object({ members: setting.internal(z.record(z.string(), z.literal(true)).default({})) }),
);

export const hasOptedOut = (guildId: string, userId: string): boolean => userId in optOuts.get(guildId).members;

export async function setOptOut(guildId: string, userId: string, isOut: boolean): Promise<void> {
  await optOuts.update(guildId, ({ members }) => {
    if (isOut) members[userId] = true;
    else delete members[userId];
  });
}
