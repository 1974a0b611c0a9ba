import {
  anyChannel,
  boolean,
  changeSettings,
  choice,
  code,
  defineCommand,
  duration,
  listOf,
  role,
  SECOND,
  text,
  UserError,
  type CommandDefinition,
  type ServerContext,
} from 'porterbot';
import { ACTIONS } from '../actions';
import { ALL_RULES, describeExemptions, describeRule, type AnyRuleName } from '../describe';
import { LONGEST_MUTE } from '../limits';
import type { RuleName } from '../post';
import { RAID_ACTIONS } from '../raids/settings';
import type { AutomodSettings } from '../schema';
import { settings } from '../settings';
import { findThreshold, formatThreshold, parseThreshold, thresholdsOf } from '../thresholds';
import { obstacles } from './_modes';

const ruleOption = choice({ description: 'The rule', choices: ALL_RULES });

function thresholdLines(name: AnyRuleName, { guildId }: ServerContext): string[] {
  const rule = settings.get(guildId)[name];
  return thresholdsOf(name).map(
    (one) => `- ${code(one.name)} **${formatThreshold(one, Reflect.get(rule, one.name))}**: ${one.description}`,
  );
}

async function changeRule<Name extends AnyRuleName>(
  context: ServerContext,
  name: Name,
  edit: (rule: AutomodSettings[Name]) => unknown,
): Promise<string[]> {
  await changeSettings(context, settings, (draft) => edit(draft[name]));
  return [describeRule(name, settings.get(context.guildId))];
}

const answer = (context: ServerContext, lines: string[]): Promise<void> =>
  context.reply([...lines, ...obstacles(context)].join('\n'));

export const rule = defineCommand({
  description: 'Show a rule with its thresholds, or switch it on or off',
  options: { rule: ruleOption, state: boolean({ description: 'On or off', optional: true }) },
  examples: ['floods', 'floods off'],
  async run({ rule, state }, context) {
    if (state !== undefined)
      return answer(context, await changeRule(context, rule, (draft) => (draft.enabled = state)));
    return context.reply(
      [describeRule(rule, settings.get(context.guildId)), ...thresholdLines(rule, context)].join('\n'),
    );
  },
});

export const action = defineCommand({
  description: 'Choose what a rule does',
  details:
    'Each action but `report` also deletes the messages. With `warn`, `mute`, `kick` and `ban` the member gets a DM. For `raids`, `mute`, `kick` and `ban` take each account of the burst, with no DM.',
  options: {
    rule: ruleOption,
    action: choice({ description: 'What it does', choices: ACTIONS }),
    duration: duration({ description: 'How long a mute lasts', optional: true, min: SECOND, max: LONGEST_MUTE }),
  },
  examples: ['words warn', 'links mute 1h'],
  async run({ rule, action, duration }, context) {
    if (duration !== undefined && action !== 'mute') throw new UserError('Only `mute` takes a duration.');
    if (rule === 'raids' && !RAID_ACTIONS.some((one) => one === action))
      throw new UserError(`The action for \`raids\` is ${listOf(RAID_ACTIONS.map(code), 'or')}.`);
    return answer(
      context,
      await changeRule(context, rule, (draft) => Object.assign(draft, { action, muteFor: duration ?? draft.muteFor })),
    );
  },
});

const THRESHOLD_NAMES = [...new Set(ALL_RULES.flatMap((name) => thresholdsOf(name).map((one) => one.name)))];

export const set = defineCommand({
  description: "Change one of a rule's thresholds",
  details: '`automod rule <rule>` lists them.',
  options: {
    rule: ruleOption,
    threshold: choice({ description: 'Which one', choices: THRESHOLD_NAMES }),
    value: text({ description: 'A number, a time such as 30s, or on or off', max: 50 }),
  },
  examples: ['floods messages 15', 'crossposting within 30s', 'links invites off'],
  async run({ rule, threshold: name, value }, context) {
    const threshold = findThreshold(rule, name);
    const parsed = parseThreshold(threshold, value);
    const lines = await changeRule(context, rule, (draft) => Reflect.set(draft, threshold.name, parsed));
    return answer(context, [`${code(threshold.name)} is now **${formatThreshold(threshold, parsed)}**.`, ...lines]);
  },
});

const toggled = (ids: readonly string[], id: string, isOn: boolean): string[] => [
  ...ids.filter((one) => one !== id),
  ...(isOn ? [id] : []),
];

async function exemptId(
  context: ServerContext,
  field: 'exemptRoles' | 'exemptChannels',
  id: string,
  { state, rule }: { state: boolean; rule?: AnyRuleName },
): Promise<void> {
  const hasField = (name: AnyRuleName): boolean => field in settings.get(context.guildId)[name];
  if (rule && !hasField(rule)) throw new UserError(`${code(rule)} is about joins, which happen in no channel.`);
  const rules = ALL_RULES.filter(hasField) as RuleName[];
  await changeSettings(context, settings, (draft) => {
    const scopes = rule ? [draft[rule as RuleName]] : [draft, ...(state ? [] : rules.map((name) => draft[name]))];
    for (const scope of scopes) scope[field] = toggled(scope[field], id, state);
  });
  const config = settings.get(context.guildId);
  const shown = rules.filter((name) => name === rule || config[name][field].includes(id));
  await context.reply([...shown.map((name) => describeRule(name, config)), describeExemptions(config)].join('\n'));
}

const exemptOptions = {
  state: boolean({ description: 'Off ends the exemption', default: true }),
  rule: choice({ description: 'Only from this rule', choices: ALL_RULES, optional: true, flag: true }),
};

const exemptGroup = (field: 'exemptModerators' | 'exemptBots', description: string): CommandDefinition =>
  defineCommand({
    description,
    audience: 'admins',
    options: { state: exemptOptions.state },
    examples: ['off'],
    async run({ state }, context) {
      await changeSettings(context, settings, (draft) => (draft[field] = state));
      await context.reply(describeExemptions(settings.get(context.guildId)));
    },
  });

export const exempt = defineCommand({
  description: 'Who and where automod leaves alone',
  subcommands: {
    role: defineCommand({
      description: "Leave a role's members alone",
      options: { role: role({ description: 'The role' }), ...exemptOptions },
      examples: ['@Speakers --rule links', '@Speakers off'],
      run: (values, context) => exemptId(context, 'exemptRoles', values.role.id, values),
    }),
    channel: defineCommand({
      description: 'Leave a channel or a category alone',
      options: { channel: anyChannel({ description: 'The channel or category' }), ...exemptOptions },
      examples: ['#spam --rule floods', '#spam off'],
      run: (values, context) => exemptId(context, 'exemptChannels', values.channel.id, values),
    }),
    moderators: exemptGroup('exemptModerators', 'Whether moderators and admins are left alone'),
    bots: exemptGroup('exemptBots', 'Whether bots and webhooks are left alone'),
  },
});
