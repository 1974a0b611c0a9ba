import {
  boolean,
  custom,
  DAY,
  defineCommand,
  parseDuration,
  strayPlaceholders,
  text,
  UserError,
  type ServerContext,
} from 'porterbot';
import { proofTime } from '../clock';
import { SHORTEST_LIFETIME } from '../lifetime';
import { joinsCode, PLACEHOLDERS } from '../mail/letter';
import { Proofs, write } from '../records/tables';
import { settings } from '../settings';
import { assertMayAdmit, assertOutranksRoles, change, extraRoleIds } from './_setup';

const shared = defineCommand({
  description: 'Accept proofs that members made for the same domain in other servers',
  options: { on: boolean({ description: 'Whether they count here' }) },
  run({ on }, context) {
    assertMayAdmit(context, extraRoleIds(context.guildId));
    return change(context, (draft) => (draft.acceptsShared = on));
  },
});

const lifetime = defineCommand({
  description: 'Let proofs run out, with a reminder before the end',
  options: {
    duration: custom({
      description: 'Such as 1 year or 6 months, or off',
      takes: 'rest',
      parse(typed) {
        if (/^(?:off|none|0)$/i.test(typed)) return 0;
        const length = parseDuration(typed) ?? 0;
        if (length >= SHORTEST_LIFETIME && length <= 100 * 365 * DAY) return length;
        throw new UserError('Write a lifetime of a day or more, like `1 year` or `6 months`, or `off`.');
      },
    }),
  },
  examples: ['1 year', 'off'],
  async run({ duration: length }, context) {
    const { guildId } = context;
    assertMayAdmit(context, extraRoleIds(guildId));
    const isNew = settings.get(guildId).lifetime?.length !== length;
    // The ends move, so those who were reminded of the old one are reminded again.
    if (isNew) await write((tx) => tx.table(Proofs).update({ guildId, reminded: true }, { reminded: false }));
    await change(context, (draft) => isNew && (draft.lifetime = length ? { length, since: proofTime() } : null));
  },
});

const NEXT = '`verification test <address>` shows how the mail looks.';

function assertCodeApart(template: string | null): void {
  if (joinsCode(template ?? '')) throw new UserError('Put a space or a line break before and after `{code}`.');
}

/** The wording decides what a recipient does with the code, so it takes the same rank as the other settings. */
async function saveWording(context: ServerContext, part: 'subject' | 'text', template: string | null): Promise<void> {
  assertOutranksRoles(context);
  assertCodeApart(template);
  await settings.update(context.guildId, (draft) => (draft[part] = template));
  const strays = strayPlaceholders(template ?? '', PLACEHOLDERS);
  await context.reply(
    `The ${part} is ${template ? 'saved' : 'the default again'}. ${NEXT}${strays ? `\n⚠️ ${strays}` : ''}`,
  );
}

const subject = defineCommand({
  description: "Write the mail's subject",
  details: '`{server}` and `{user}` are filled in.',
  options: { subject: text({ description: 'Leave it out for the default', optional: true, max: 150 }) },
  run: (values, context) => saveWording(context, 'subject', values.subject ?? null),
});

const body = defineCommand({
  description: "Write the mail's text",
  details: '`{code}`, `{server}` and `{user}` are filled in. In the slash form, `\\n` starts a new line.',
  options: {
    text: text({
      description: 'It must hold {code}. Leave it out for the default',
      optional: true,
      multiline: true,
      max: 1900,
    }),
  },
  async run(values, context) {
    const written = values.text?.replaceAll('\\n', '\n') ?? null;
    if (written?.includes('{code}') === false) throw new UserError('The text must hold `{code}`, where the code goes.');
    await saveWording(context, 'text', written);
  },
});

export const set = defineCommand({
  description: 'Further settings',
  subcommands: { shared, lifetime, subject, text: body },
});
