import type { GuildMember } from 'discord.js';
import { mentionOf } from '../lib/access/describe';
import { protectionWarnings } from '../lib/access/hand-out';
import {
  blockingProtections,
  describeProtections,
  protectedBecause,
  protectionsOf,
  setOverride,
} from '../lib/access/protected-roles';
import { defineCommand } from '../lib/command/definition';
import { role } from '../lib/command/options/entities';
import { forceOption } from '../lib/command/options/force';
import { UserError } from '../lib/errors';
import { accessSettings } from '../lib/settings/server';

const OTHER_PLUGINS = "third parties' plugins that have no `--force` of their own";

async function describeRole(member: GuildMember, roleId: string): Promise<string[]> {
  const guildId = member.guild.id;
  const protections = protectionsOf(guildId, roleId);
  if (protections.length === 0) return [];
  const isAllowed = blockingProtections(guildId, roleId).length === 0;
  return [
    `${mentionOf('role', roleId, guildId)}: ${describeProtections(protections)}.`,
    ...(await protectionWarnings(member, roleId)).map((warning) => `- ${warning}`),
    ...(isAllowed ? [`- It may be handed out by ${OTHER_PLUGINS}.`] : []),
  ];
}

const list = defineCommand({
  description: 'List the protected roles, and the set-ups that offer them',
  async run(_, context) {
    const lines = (
      await Promise.all(context.guild.roles.cache.map(({ id }) => describeRole(context.member, id)))
    ).flat();
    return context.reply(lines.join('\n') || 'No role is protected. Control roles and the verified role would be.');
  },
});

const allow = defineCommand({
  description: "Let third parties' plugins hand out a protected role",
  details: 'A role menu, reaction role, autorole or domain role is allowed with `--force` on its own command instead.',
  options: { role: role({ description: 'The role', use: 'give' }), force: forceOption },
  async run({ role: chosen, force }, context) {
    const name = mentionOf('role', chosen.id, context.guildId);
    const protections = protectionsOf(context.guildId, chosen.id);
    if (protections.length === 0) throw new UserError(`${name} is not protected, so any plugin may hand it out.`);
    if (!force) {
      throw new UserError(
        `⚠️ ${protectedBecause(chosen, protections)} This would open it to all ${OTHER_PLUGINS}. If you mean that, repeat the command with \`--force\`.`,
      );
    }
    await accessSettings.update(context.guildId, (draft) => setOverride(draft, chosen.id, undefined, protections));
    await context.reply(`${name} may now be handed out by ${OTHER_PLUGINS}.`);
  },
});

const deny = defineCommand({
  description: 'End every override for a protected role',
  options: { role: role({ description: 'The role', use: 'name' }) },
  async run({ role: { id } }, context) {
    const name = mentionOf('role', id, context.guildId);
    await accessSettings.update(context.guildId, (draft) => {
      const kept = draft.overrides.filter(({ roleId }) => roleId !== id);
      if (kept.length === draft.overrides.length) throw new UserError(`There is no override for ${name}.`);
      draft.overrides = kept;
    });
    await context.reply(
      [`Ended every override for ${name}.`, ...(await protectionWarnings(context.member, id))].join('\n'),
    );
  },
});

export const protectedRoles = defineCommand({
  description: 'See which roles are never handed out, and the exceptions',
  default: 'list',
  subcommands: { list, allow, deny },
});
