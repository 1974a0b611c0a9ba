import { isDeepStrictEqual } from 'node:util';
import {
  AutoModerationActionType,
  AutoModerationRuleEventType,
  AutoModerationRuleTriggerType,
  Routes,
  type APIAutoModerationRule,
  type Guild,
  type RESTPatchAPIAutoModerationRuleJSONBody,
} from 'discord.js';
import { defineJob, ensurePermissions, fetchServer, inTurn, notifyAdmins, plural } from 'porterbot';
import { MODERATING } from '../enforcement/exemptions';
import type { Config } from '../schema';
import { settings } from '../settings';
import { MOST_MIRRORED_ROLES, planMirror, type MirrorPlan } from './mirror-plan';
import { storedWords } from './store';

const NAME = 'Porter word list';
const REASON = "Automod's word list";
export const MIRROR_PURPOSE = "copy the word list into Discord's AutoMod";

/** Discord blocks what it matches, so the copy exists only while Porter would delete that too. */
export const isMirrored = ({ mode, words }: Config): boolean =>
  words.mirror && mode === 'on' && words.enabled && words.action !== 'report';

/** Discord exempts only admins by itself, so the moderators' roles are added while there is room. */
function exemptRolesIn(guild: Guild, config: Config): string[] {
  const chosen = [...new Set([...config.exemptRoles, ...config.words.exemptRoles])];
  const moderating = guild.roles.cache.filter((role) => !role.managed && role.permissions.any(MODERATING));
  const all = new Set([...chosen, ...(config.exemptModerators ? moderating.keys() : [])]);
  return [...all].slice(0, Math.max(chosen.length, MOST_MIRRORED_ROLES)).sort();
}

function isCurrent(rule: APIAutoModerationRule, wanted: RESTPatchAPIAutoModerationRuleJSONBody): boolean {
  const listsOf = ({ trigger_metadata: metadata, exempt_roles, exempt_channels }: typeof wanted): unknown =>
    [metadata?.keyword_filter, metadata?.allow_list, exempt_roles, exempt_channels].map((list) =>
      [...(list ?? [])].sort(),
    );
  return rule.enabled && isDeepStrictEqual(listsOf(rule), listsOf(wanted));
}

async function mirror(guild: Guild): Promise<MirrorPlan> {
  const { rest, user } = guild.client;
  const config = settings.get(guild.id);
  const all = (await rest.get(Routes.guildAutoModerationRules(guild.id))) as APIAutoModerationRule[];
  const keywordRules = all.filter(({ trigger_type }) => trigger_type === AutoModerationRuleTriggerType.Keyword);
  const own = keywordRules
    .filter(({ creator_id, name }) => creator_id === user.id && name.startsWith(NAME))
    .sort((one, other) => one.name.localeCompare(other.name));
  const source = {
    patterns: isMirrored(config) ? await storedWords(guild.id) : [],
    allowed: config.words.allowed,
    exemptRoles: exemptRolesIn(guild, config),
    exemptChannels: [...new Set([...config.exemptChannels, ...config.words.exemptChannels])],
    otherRules: keywordRules.length - own.length,
  };
  const plan = planMirror(source);

  for (const { id } of own.slice(plan.rules.length)) {
    await rest.delete(Routes.guildAutoModerationRule(guild.id, id), { reason: REASON });
  }
  for (const [at, keywords] of plan.rules.entries()) {
    const body = {
      name: `${NAME} ${at + 1}`,
      enabled: true,
      event_type: AutoModerationRuleEventType.MessageSend,
      trigger_metadata: { keyword_filter: keywords, allow_list: [...source.allowed] },
      actions: [{ type: AutoModerationActionType.BlockMessage }],
      exempt_roles: source.exemptRoles,
      exempt_channels: source.exemptChannels,
    };
    const rule = own[at];
    if (!rule) {
      const fresh = { ...body, trigger_type: AutoModerationRuleTriggerType.Keyword };
      await rest.post(Routes.guildAutoModerationRules(guild.id), { body: fresh, reason: REASON });
    } else if (!isCurrent(rule, body)) {
      await rest.patch(Routes.guildAutoModerationRule(guild.id, rule.id), { body, reason: REASON });
    }
  }
  return plan;
}

/** Makes the rules that the bot made in Discord's AutoMod hold the list as it is now. It touches no other rule. */
export const syncMirror = (guild: Guild): Promise<MirrorPlan> =>
  inTurn(`automod:mirror:${guild.id}`, () => mirror(guild));

/** Sentences on what is left out of the copy. */
export function mirrorGaps({ obstacle, unfit, withoutRoom }: MirrorPlan): string[] {
  const entries = (count: number): string => plural(count, 'entry is', 'entries are');
  return [
    obstacle && `Nothing is copied: ${obstacle}.`,
    unfit > 0 && `${entries(unfit)} left out for a wildcard in the middle, or for having over 60 characters.`,
    withoutRoom > 0 && `${entries(withoutRoom)} left out, since Discord takes 6 keyword rules of 1,000.`,
  ].filter((gap) => typeof gap === 'string');
}

export const mirrorJob = defineJob<null>({
  name: 'automod.mirror',
  description: "Copy the word list into Discord's AutoMod",
  async run(_, { guildId }) {
    const guild = guildId === null ? undefined : await fetchServer(guildId);
    if (!guild || !(await ensurePermissions(guild, ['ManageGuild'], MIRROR_PURPOSE))) return;
    const plan = await syncMirror(guild);
    if (!plan.obstacle && plan.withoutRoom === 0) return;
    const text = `Discord's AutoMod does not hold the whole word list. ${mirrorGaps(plan).join(' ')} I still check all of it.`;
    await notifyAdmins(guild.id, 'automod:mirror', text);
  },
});
