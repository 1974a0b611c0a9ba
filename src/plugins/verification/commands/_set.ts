import {
  boolean,
  changeSettings,
  custom,
  defineCommand,
  forceOption,
  parseDuration,
  role,
  strayPlaceholders,
  text,
  UserError,
  type ServerContext,
} from 'porterbot';
import { MAX_LIFETIME_LENGTH, SHORTEST_LIFETIME } from '../lifetime';
import { PLACEHOLDERS } from '../mail/template';
import { ALUMNI_SOURCE, MAX_SUBJECT_LENGTH, MAX_TEXT_LENGTH, requireSetup, settings } from '../settings';
import { parseDayOfYear } from '../yearly-end';
import { change } from './_setup';

const OFF = /^(?:off|none|0)$/i;

const shared = defineCommand({
  description: 'Accept proofs that members made for the same domain in other servers',
  options: { on: boolean({ description: 'Whether they count here' }) },
  run({ on }, context) {
    requireSetup(context.guildId);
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
        if (OFF.test(typed)) return 0;
        const length = parseDuration(typed) ?? 0;
        if (length >= SHORTEST_LIFETIME && length <= MAX_LIFETIME_LENGTH) return length;
        throw new UserError('Write a lifetime of a day or more, like `1 year` or `6 months`, or `off`.');
      },
    }),
  },
  examples: ['1 year', 'off'],
  run({ duration: length }, context) {
    requireSetup(context.guildId);
    return change(context, (draft) => (draft.lifetime = length ? { since: 0, ...draft.lifetime, length } : null));
  },
});

const yearlyEnd = defineCommand({
  description: 'Let proofs end on a date each year, with a reminder before it',
  details: 'A proof that is made in the 14 days before the date lasts until the year after.',
  options: {
    date: custom({
      description: 'Such as 30 September, or off',
      takes: 'rest',
      parse: (typed) => (OFF.test(typed) ? 'off' : parseDayOfYear(typed)),
    }),
  },
  examples: ['30 September', 'off'],
  run({ date }, context) {
    requireSetup(context.guildId);
    return change(context, (draft) => (draft.yearlyEnd = date === 'off' ? null : { ...date, since: 0 }));
  },
});

const NEVER_GIVEN =
  'Nobody gets it until proofs end. See `verification set yearly-end` and `verification set lifetime`.';

const alumni = defineCommand({
  description: 'Choose a role for members whose proof runs out',
  options: {
    role: role({ description: 'The role. Leave it out to give none', use: 'give', optional: true }),
    force: forceOption,
  },
  run({ role: chosen, force }, context) {
    const setup = requireSetup(context.guildId);
    const reapprove = chosen && [{ roleId: chosen.id, source: ALUMNI_SOURCE }];
    const notes = chosen && !setup.lifetime && !setup.yearlyEnd ? [NEVER_GIVEN] : [];
    return change(context, (draft) => (draft.alumniRoleId = chosen?.id ?? null), { force, reapprove, notes });
  },
});

const moves = defineCommand({
  description: 'Let members move their proof to a new account, by proving the address again',
  options: { on: boolean({ description: 'Whether they may' }) },
  run({ on }, context) {
    requireSetup(context.guildId);
    return change(context, (draft) => (draft.allowsMoves = on));
  },
});

const NEXT = '`verification test <address>` shows how the mail looks.';

async function saveWording(context: ServerContext, part: 'subject' | 'text', template: string | null): Promise<void> {
  await changeSettings(context, settings, (draft) => (draft[part] = template));
  const strays = strayPlaceholders(template ?? '', PLACEHOLDERS);
  await context.reply(
    `The ${part} is ${template ? 'saved' : 'the default again'}. ${NEXT}${strays ? `\n⚠️ ${strays}` : ''}`,
  );
}

const subject = defineCommand({
  description: "Write the mail's subject",
  details: '`{server}` and `{user}` are filled in.',
  options: { subject: text({ description: 'Leave it out for the default', optional: true, max: MAX_SUBJECT_LENGTH }) },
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
      max: MAX_TEXT_LENGTH,
    }),
  },
  run: (values, context) => saveWording(context, 'text', values.text?.replaceAll('\\n', '\n') ?? null),
});

export const set = defineCommand({
  description: 'Further settings',
  subcommands: { shared, lifetime, 'yearly-end': yearlyEnd, alumni, moves, subject, text: body },
});
