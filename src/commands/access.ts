import { changeSettings } from '../lib/access/change-settings';
import { describeScope, mentionOf } from '../lib/access/describe';
import { protectionWarnings } from '../lib/access/hand-out';
import { putRule, removeRules, rulesOn, type SubjectRef, type Subject } from '../lib/access/rules';
import { isExemptFromRules } from '../lib/access/target';
import type { ServerContext } from '../lib/command/context';
import { defineCommand, type CommandDefinition } from '../lib/command/definition';
import { Mismatch, type Asker } from '../lib/command/options/option';
import { custom } from '../lib/command/options/plain';
import { permissionNames } from '../lib/discord/permissions';
import { UserError } from '../lib/errors';
import { accessSettings } from '../lib/settings/server';
import { log, why } from './_access-reports';
import { parseSubject, scopeOption, suggestSubjects, type Scope } from './_options';

const subjectSpec = { description: 'A role, a member or a channel', takes: 'words', suggest: suggestSubjects } as const;

function outcomeOf({ key, covers }: Scope, { subject, id }: SubjectRef, allow: boolean, guildId: string): string {
  const [what, who] = [describeScope(key), mentionOf(subject, id, guildId)];
  if (subject === 'channel') {
    return allow ? `Allowed ${what} in ${who}. It now works only in allowed channels.` : `Denied ${what} in ${who}.`;
  }
  const needs = allow ? [...new Set(covers.flatMap((entry) => entry.needs))] : [];
  const caveat =
    needs.length > 0 ? ` No rule replaces a Discord permission, so it still takes ${permissionNames(needs)}.` : '';
  return `${allow ? 'Allowed' : 'Denied'} ${what} for ${who}.${caveat}`;
}

function setRule(allow: boolean): CommandDefinition {
  return defineCommand({
    description: `${allow ? 'Allow' : 'Deny'} a command or a plugin for a role, a member or a channel`,
    options: { command: scopeOption, target: custom({ ...subjectSpec, parse: parseSubject }) },
    examples: allow ? ['sass add Helpers', 'netbox #network'] : ['roll #general'],
    async run({ command: scope, target }, context) {
      if (scope.covers.length > 0 && scope.covers.every(isExemptFromRules)) {
        throw new UserError(
          "No rule applies to `config`, `access` or the owners' commands: they stay with admins and owners.",
        );
      }
      await changeSettings(context, accessSettings, ({ rules }) => putRule(rules, scope.key, target, allow));
      const warnings = allow && target.subject === 'role' ? await protectionWarnings(context.member, target.id) : [];
      await context.reply([outcomeOf(scope, target, allow, context.guildId), ...warnings].join('\n⚠️ '));
    },
  });
}

const SUBJECT_BY_MENTION_PREFIX: Record<string, Subject> = { '@&': 'role', '@': 'member', '#': 'channel' };

/** A rule's member, role or channel may be gone or hidden, so an id that resolves to nothing is accepted too. */
async function parseRuleSubject(typed: string, asker: Asker): Promise<{ id: string; subject?: Subject }> {
  try {
    return await parseSubject(typed, asker);
  } catch (error) {
    const [, mark = '', id] = /^(?:<(@&|@|#)!?)?(\d+)>?$/.exec(typed) ?? [];
    if (error instanceof Mismatch && id) return { id, subject: SUBJECT_BY_MENTION_PREFIX[mark] };
    throw error;
  }
}

const clear = defineCommand({
  description: 'Remove one rule, or all rules on a command or a plugin',
  options: {
    command: scopeOption,
    target: custom({ ...subjectSpec, optional: true, parse: parseRuleSubject }),
  },
  async run({ command: { key }, target }, context) {
    const matches = ({ id, subject }: SubjectRef): boolean =>
      !target || (id === target.id && subject === (target.subject ?? subject));
    await changeSettings(context, accessSettings, ({ rules }) => {
      if (removeRules(rules, key, matches) === 0)
        throw new UserError(`There is no such rule on ${describeScope(key)}. \`access show\` lists them.`);
    });
    await context.reply(`Cleared ${target ? 'that rule' : 'all rules'} on ${describeScope(key)}.`);
  },
});

function ruleLines({ guildId, guild }: ServerContext): string[] {
  const { rules } = accessSettings.get(guildId);
  return Object.keys(rules).flatMap((scope) => {
    const lines = rulesOn(rules, scope).map(({ id, subject, allow }) => {
      const isGone = subject !== 'member' && !(subject === 'role' ? guild.roles : guild.channels).cache.has(id);
      const gone = `${id} (${subject === 'role' ? 'deleted' : 'deleted or archived'})`;
      return `- ${allow ? 'allow' : 'deny'} the ${subject} ${isGone ? gone : mentionOf(subject, id, guildId)}`;
    });
    return lines.length > 0 ? [`On ${describeScope(scope)}:`, ...lines] : [];
  });
}

const show = defineCommand({
  description: "List this server's rules",
  run: (_, context) =>
    context.reply(ruleLines(context).join('\n') || 'There are no rules, so every command has its default audience.'),
});

export default defineCommand({
  description: 'Decide who may use what, and where',
  audience: 'admins',
  subcommands: { allow: setRule(true), deny: setRule(false), clear, show, why, log },
});
