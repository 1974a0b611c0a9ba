import {
  boolean,
  changeSettings,
  custom,
  defineCommand,
  parseDuration,
  strayPlaceholders,
  text,
  UserError,
  type ServerContext,
} from 'porterbot';
import { MAX_LIFETIME_LENGTH, SHORTEST_LIFETIME } from '../lifetime';
import { PLACEHOLDERS } from '../mail/template';
import { MAX_SUBJECT_LENGTH, MAX_TEXT_LENGTH, requireSetup, settings } from '../settings';
import { change } from './_setup';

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
        if (/^(?:off|none|0)$/i.test(typed)) return 0;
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
  subcommands: { shared, lifetime, subject, text: body },
});
