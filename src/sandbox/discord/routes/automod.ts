/** The keyword rules of Discord's own AutoMod. They are stored and validated, but block nothing. */
import type { APIAutoModerationRule } from 'discord-api-types/v10';
import { z } from 'zod';
import { DiscordError, invalid } from '../errors';
import { id, read, text } from '../form';
import { assertCanInGuild } from '../permissions';
import { snowflake } from '../snowflake';
import { type Call, guildIn, idIn, type Routes } from './call';

const MAX_KEYWORD_RULES = 6;

const ruleForm = z.object({
  name: text(1, 100),
  event_type: z.literal(1),
  trigger_type: z.literal(1),
  trigger_metadata: z.object({
    keyword_filter: z.array(text(1, 60)).max(1000).default([]),
    regex_patterns: z.array(text(1, 260)).max(10).default([]),
    allow_list: z.array(text(1, 60)).max(100).default([]),
  }),
  actions: z
    .array(z.object({ type: z.literal([1, 2, 3]), metadata: z.looseObject({}).default({}) }))
    .min(1)
    .max(5),
  enabled: z.boolean().default(false),
  exempt_roles: z.array(id).max(20).default([]),
  exempt_channels: z.array(id).max(50).default([]),
});

function rulesIn(call: Call): APIAutoModerationRule[] {
  assertCanInGuild(call.by.user, guildIn(call), 'ManageGuild');
  return (guildIn(call).autoModRules ??= []);
}

function ruleIn(call: Call): APIAutoModerationRule {
  const rule = rulesIn(call).find((one) => one.id === idIn(call, 'rule'));
  if (!rule) throw new DiscordError(404, 0, '404: Not Found');
  return rule;
}

export const autoModRoutes: Routes = {
  'GET /guilds/:guild/auto-moderation/rules': rulesIn,
  'POST /guilds/:guild/auto-moderation/rules': (call) => {
    const rules = rulesIn(call);
    if (rules.length >= MAX_KEYWORD_RULES) invalid(['trigger_type'], 'Maximum number of rules of this type reached.');
    const ids = { id: snowflake(), guild_id: guildIn(call).id, creator_id: call.by.user.id };
    rules.push({ ...read(ruleForm, call.body), ...ids });
    return rules.at(-1);
  },
  'PATCH /guilds/:guild/auto-moderation/rules/:rule': (call) => {
    const rule = ruleIn(call);
    return Object.assign(rule, read(ruleForm, { ...rule, ...read(z.looseObject({}), call.body) }));
  },
  'DELETE /guilds/:guild/auto-moderation/rules/:rule': (call) => {
    const rules = rulesIn(call);
    rules.splice(rules.indexOf(ruleIn(call)), 1);
  },
};
