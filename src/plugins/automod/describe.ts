import { formatDuration, listOf, plural } from 'porterbot/logic';
import { describeResponse } from './actions';
import { RULES } from './post';
import { describeBurst, describeRaidAction } from './raids/settings';
import type { Config } from './schema';

export const MODES: Record<Config['mode'], string> = {
  off: 'Automod is **off**.',
  watch: 'Automod is **watching**: it reports to the moderation log, and does nothing else.',
  on: 'Automod is **on**.',
};

const LOOKS_FOR: Record<AnyRuleName, (config: Config) => string> = {
  crossposting: ({ crossposting: { channels, within } }) =>
    `one text or image in ${channels} channels within ${formatDuration(within)}`,
  trap: ({ trap }) => (trap.channel ? `any post in <#${trap.channel}>` : 'no channel yet'),
  words: ({ words }) => `what is on the word list${words.mirror ? ", which is copied into Discord's AutoMod" : ''}`,
  links: ({ links }) =>
    listOf(
      [
        links.imitations && 'imitated domains',
        links.masked && 'misleading masked links',
        links.invites && 'invites to other servers',
        links.denied.length > 0 && plural(links.denied.length, 'denied domain'),
        links.unlisted && 'all domains that are not allowed',
      ].filter((part) => part !== false),
    ) || 'nothing',
  floods: ({ floods }) =>
    `${floods.messages} messages within ${formatDuration(floods.within)}, or ${floods.repeats} repeats or ` +
    `${floods.mentions} mentions within ${formatDuration(floods.repeatsWithin)}`,
  raids: ({ raids }) => describeBurst(raids),
};

const exemptOf = ({
  exemptRoles,
  exemptChannels = [],
}: Pick<Config, 'exemptRoles'> & Partial<Pick<Config, 'exemptChannels'>>): string[] => [
  ...exemptRoles.map((id) => `<@&${id}>`),
  ...exemptChannels.map((id) => `<#${id}>`),
];

/** The rules on messages, and the one on joins. */
export const ALL_RULES = [...RULES, 'raids'] as const;
export type AnyRuleName = (typeof ALL_RULES)[number];

export function describeRule(name: AnyRuleName, config: Config): string {
  const rule = config[name];
  if (!rule.enabled) return `**${name}**: off`;
  const exempt = exemptOf(rule);
  const response =
    name === 'raids'
      ? listOf(['alert moderators', describeRaidAction(config.raids) ?? []].flat())
      : describeResponse(rule);
  return `**${name}**: ${LOOKS_FOR[name](config)} → ${response}${exempt.length > 0 ? `. Exempt: ${listOf(exempt)}` : ''}`;
}

export function describeExemptions(config: Config): string {
  const groups = [...(config.exemptModerators ? ['moderators', 'admins'] : []), ...(config.exemptBots ? ['bots'] : [])];
  return `Exempt from all rules: ${listOf([...groups, ...exemptOf(config)]) || 'nobody'}.`;
}

export const describeRules = (config: Config): string[] => [
  ...ALL_RULES.map((name) => `- ${describeRule(name, config)}`),
  describeExemptions(config),
];
