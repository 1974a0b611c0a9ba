import { z } from 'zod';
import { describeScope, mentionOf } from '../../lib/access/describe';
import { protectionWarnings } from '../../lib/access/hand-out';
import { findRule, putRule, removeRules, rulesOn, type AccessRules, type Subject } from '../../lib/access/rules';
import { scopeProblem } from '../../lib/config/core-checks';
import type { ConsoleButton, ConsoleRow } from '../../lib/console/blocks';
import { defineConsoleAction, defineConsoleView, type ConsoleContext } from '../../lib/console/section';
import { canSee } from '../../lib/discord/channels';
import { UserError } from '../../lib/errors';
import { accessSettings } from '../../lib/settings/server';
import { editCoreField, withWarnings } from './core-field';
import { scopeChoices } from './scopes';

const SUBJECTS = ['role', 'member', 'channel'] as const;
const named = z.object({ scope: z.string(), subject: z.enum(SUBJECTS), id: z.string().regex(/^\d{1,20}$/) });

function rowsFor({ guildId }: ConsoleContext): ConsoleRow[] {
  const { rules } = accessSettings.get(guildId);
  return Object.keys(rules)
    .sort()
    .flatMap((scope) =>
      rulesOn(rules, scope).map(({ subject, id, allow }): ConsoleRow => {
        const [kind, name = ''] = scope.split(':');
        return {
          cells: [
            { markdown: kind === 'plugin' ? `All of ${describeScope(scope)}` : `\`${name}\`` },
            allow ? { badge: 'Allowed', tone: 'good' } : { badge: 'Denied', tone: 'bad' },
            { markdown: `${subject === 'channel' ? 'in' : 'for'} the ${subject} ${mentionOf(subject, id, guildId)}` },
          ],
          buttons: [{ label: 'Remove', action: 'clear', values: { scope, subject, id }, basedOn: allow, danger: true }],
        };
      }),
    );
}

function addButton(subject: Subject): ConsoleButton {
  const choices = scopeChoices().filter(({ value }) => !scopeProblem(value));
  const effects = [
    { value: 'allow', label: subject === 'channel' ? 'Allow, and deny in all channels without such a rule' : 'Allow' },
    { value: 'deny', label: 'Deny' },
  ];
  return {
    label: `Add a ${subject} rule`,
    action: 'put',
    values: { subject },
    fields: [
      { type: 'select', name: 'scope', label: 'Command or plugin', choices, none: 'Choose…', required: true },
      { type: subject, name: 'id', label: subject.replace(/./, (first) => first.toUpperCase()), required: true },
      { type: 'select', name: 'effect', label: 'Rule', choices: effects },
    ],
  };
}

const put = defineConsoleAction({
  command: 'access allow',
  input: named.extend({ effect: z.enum(['allow', 'deny']) }),
  async run({ scope, effect, ...target }, context) {
    const [{ subject, id }, allow] = [target, effect === 'allow'];
    if (subject === 'channel' && !(await canSee(context.member, id)))
      throw new UserError('I found no such channel among those that you can see.');
    const warnings = await editCoreField<AccessRules>(context, 'rules', (rules) => {
      putRule(rules, scope, target, allow);
      return rules;
    });
    if (allow && subject === 'role') warnings.push(...(await protectionWarnings(context.member, id)));
    const whom = `${subject === 'channel' ? 'in' : 'for'} ${mentionOf(subject, id, context.guildId)}`;
    return withWarnings(`${allow ? 'Allowed' : 'Denied'} ${describeScope(scope)} ${whom}.`, warnings);
  },
});

const clear = defineConsoleAction({
  command: 'access clear',
  input: named,
  async run({ scope, ...target }, context) {
    await editCoreField<AccessRules>(context, 'rules', (rules) => {
      context.assertUnchanged(findRule(rules, scope, target)?.allow);
      removeRules(rules, scope, ({ subject, id }) => subject === target.subject && id === target.id);
      return rules;
    });
    return `Removed that rule on ${describeScope(scope)}.`;
  },
});

export default defineConsoleView({
  render(context) {
    const rows = rowsFor(context);
    const paging = context.paging(rows.length);
    return [
      {
        type: 'table',
        title: 'Rules',
        description: 'The narrowest rule decides: a command before its plugin, and a member before their roles.',
        buttons: SUBJECTS.map(addButton),
        columns: ['Command', 'Rule', 'Applies'],
        rows: rows.slice(paging.skip, paging.skip + paging.size),
        empty: 'There are no rules, so every command has its default audience.',
        paging,
      },
    ];
  },
  actions: { put, clear },
});
