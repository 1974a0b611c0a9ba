import { z } from 'zod';
import { refuse } from '../errors';
import { bits, id, maybe, read, text } from '../form';
import { pauseActivity } from '../guilds';
import { auditJson, emojiJson, guildJson, incidentsJson, memberJson, roleJson, userJson } from '../json';
import { ban, kick, memberOf, searchMembers, setNick, setRole, setRoles, timeOut, unban } from '../members';
import type { Guild, Member, Role } from '../model';
import { assertCanInGuild, type Permission } from '../permissions';
import { createRole, deleteRole, editRole, type RoleFields } from '../roles';
import { compareIds } from '../snowflake';
import { type Call, guildIn, idIn, limitIn, pageOf, type Routes } from './call';

const memberIn = (call: Call): Member =>
  memberOf(guildIn(call), call.params.user === '@me' ? call.by.user.id : idIn(call, 'user'));

const roleIn = (call: Call): Role => guildIn(call).roles.get(idIn(call, 'role')) ?? refuse(10011);

function guildWith(call: Call, permission: Permission): Guild {
  assertCanInGuild(call.by.user, guildIn(call), permission);
  return guildIn(call);
}

function banJson(guild: Guild, userId: string): object {
  const { user, reason } = guild.bans.get(userId) ?? refuse(10026);
  return { user: userJson(user), reason };
}

const color = z.int().min(0).max(0xffffff);
const roleForm: z.ZodType<RoleFields> = z
  .object({
    name: text(1, 100),
    permissions: bits,
    color,
    colors: z.object({ primary_color: color }),
    hoist: z.boolean(),
    mentionable: z.boolean(),
  })
  .partial()
  .transform(({ colors, ...fields }) => ({ ...fields, ...(colors && { color: colors.primary_color }) }));

const memberForm = z.object({
  nick: text(0, 32).nullish(),
  roles: maybe(z.array(id)),
  communication_disabled_until: z.iso.datetime({ offset: true }).nullish(),
});

const pauseEnd = z.iso
  .datetime({ offset: true })
  .nullish()
  .transform((time) => (time ? Date.parse(time) : null))
  .refine((time) => time === null || time <= Date.now() + 86_400_000, 'Must be within 24 hours.');
const incidentsForm = z.object({ invites_disabled_until: pauseEnd, dms_disabled_until: pauseEnd });

const banForm = z.object({ delete_message_seconds: maybe(z.int().min(0).max(604_800)) });

export const guildRoutes: Routes = {
  'GET /guilds/:guild': (call) => ({
    ...guildJson(guildIn(call)),
    ...(call.query.with_counts === 'true' && {
      approximate_member_count: guildIn(call).members.size,
      approximate_presence_count: 0,
    }),
  }),
  'GET /guilds/:guild/emojis': (call) => [...guildIn(call).emojis.values()].map(emojiJson),
  'GET /guilds/:guild/audit-logs': (call) => {
    const { action_type, user_id, before, after } = call.query;
    const found = guildWith(call, 'ViewAuditLog')
      .audit.filter((entry) => !action_type || String(entry.action) === action_type)
      .filter((entry) => (!user_id || entry.userId === user_id) && (!before || compareIds(entry.id, before) < 0));
    const limit = limitIn(call, 50, 100);
    // With `after` the oldest come first, and otherwise the newest.
    const entries = after
      ? found.filter((entry) => compareIds(entry.id, after) > 0).slice(0, limit)
      : found.slice(-limit).reverse();
    const ids = new Set(entries.flatMap((entry) => [entry.userId, entry.targetId]));
    return {
      audit_log_entries: entries.map(auditJson),
      users: [...ids].flatMap((one) => call.world.state.users.get(one) ?? []).map(userJson),
      integrations: [],
      webhooks: [],
      guild_scheduled_events: [],
      threads: [],
      application_commands: [],
      auto_moderation_rules: [],
    };
  },

  'PUT /guilds/:guild/incident-actions': (call) => {
    const { invites_disabled_until: invites, dms_disabled_until: dms } = read(incidentsForm, call.body);
    pauseActivity(call.world, call.by, guildIn(call), { invitesDisabledUntil: invites, dmsDisabledUntil: dms });
    return incidentsJson(guildIn(call));
  },

  'GET /guilds/:guild/members': (call) => {
    const guild = guildIn(call);
    if (!call.world.portal.members) refuse(50001);
    return pageOf(call, guild.members.keys(), 1, 1000).map((one) => memberJson(memberOf(guild, one)));
  },
  'GET /guilds/:guild/members/search': (call) =>
    searchMembers(guildIn(call), read(z.object({ query: text(1, 100) }), call.query).query)
      .slice(0, limitIn(call, 1, 1000))
      .map(memberJson),
  'GET /guilds/:guild/members/:user': (call) => memberJson(memberIn(call)),
  'PATCH /guilds/:guild/members/:user': (call) => {
    const target = [call.world, call.by, guildIn(call), memberIn(call)] as const;
    const { nick, roles, communication_disabled_until: until } = read(memberForm, call.body);
    if (until !== undefined) timeOut(...target, until === null ? null : Date.parse(until));
    if (roles) setRoles(...target, roles);
    if (nick !== undefined) setNick(...target, nick || null);
    return memberJson(memberIn(call));
  },
  'DELETE /guilds/:guild/members/:user': (call) => kick(call.world, call.by, guildIn(call), memberIn(call)),
  'PUT /guilds/:guild/members/:user/roles/:role': (call) =>
    setRole(call.world, call.by, guildIn(call), memberIn(call), idIn(call, 'role'), true),
  'DELETE /guilds/:guild/members/:user/roles/:role': (call) =>
    setRole(call.world, call.by, guildIn(call), memberIn(call), idIn(call, 'role'), false),

  'GET /guilds/:guild/bans': (call) => {
    const guild = guildWith(call, 'BanMembers');
    return pageOf(call, guild.bans.keys(), 1000, 1000).map((one) => banJson(guild, one));
  },
  'GET /guilds/:guild/bans/:user': (call) => banJson(guildWith(call, 'BanMembers'), idIn(call, 'user')),
  'PUT /guilds/:guild/bans/:user': (call) => {
    const user = call.world.state.users.get(idIn(call, 'user')) ?? refuse(10013);
    ban(call.world, call.by, guildIn(call), user, read(banForm, call.body ?? {}).delete_message_seconds);
  },
  'DELETE /guilds/:guild/bans/:user': (call) => unban(call.world, call.by, guildIn(call), idIn(call, 'user')),

  'GET /guilds/:guild/roles': (call) => [...guildIn(call).roles.values()].map(roleJson),
  'POST /guilds/:guild/roles': (call) =>
    roleJson(createRole(call.world, call.by, guildIn(call), read(roleForm, call.body))),
  'GET /guilds/:guild/roles/:role': (call) => roleJson(roleIn(call)),
  'PATCH /guilds/:guild/roles/:role': (call) => {
    editRole(call.world, call.by, guildIn(call), roleIn(call), read(roleForm, call.body));
    return roleJson(roleIn(call));
  },
  'DELETE /guilds/:guild/roles/:role': (call) => deleteRole(call.world, call.by, guildIn(call), roleIn(call)),
};
