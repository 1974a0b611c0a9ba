import { setupForm } from '../interaction-handlers/setup';
import { refusalToUse } from '../lib/command/catalog';
import type { ServerContext } from '../lib/command/context';
import type { ComponentContext } from '../lib/components/component';
import { inTurn } from '../lib/database/queues';
import { UserError } from '../lib/errors';
import type { SetupStep } from '../lib/plugins/setup-step';
import { make } from '../lib/setup/make';
import { findStep, noteStep, reopenSkipped } from '../lib/setup/steps';
import { nextPage } from './_setup-pages';

type Use = ComponentContext & ServerContext;

/** Stands in a custom id for the role or the channel that is yet to be made. */
const TO_MAKE = 'new';

function assertMayTake({ member }: Use, { command }: SetupStep): void {
  const refusal = command && refusalToUse(member, command);
  if (refusal) throw new UserError(refusal);
}

/** Stores a step's answer, and returns notes for the next page. */
async function store(context: Use, key: string, picked: string, text: string): Promise<readonly string[]> {
  const { step, state } = findStep(context.guild, key);
  // A second press, or an old message, must not replace what has been set up since.
  if (state === 'done') return [`**${step.title}** was set up already.`];
  assertMayTake(context, step);
  await step.question?.check?.(text);
  const id = picked === TO_MAKE && step.picker ? await make(context.member, step.picker) : picked;
  const notes = await step.run({ id, text }, context);
  await noteStep(context.guildId, key, 'taken');
  return notes ?? [];
}

export async function takeStep(context: Use, key: string, picked: string, text = ''): Promise<void> {
  const notes = await inTurn(`setup:${context.guildId}`, () => store(context, key, picked, text));
  await context.update(await nextPage(context, notes));
}

async function answerStep(context: Use, key: string, picked: string): Promise<void> {
  const { step, state } = findStep(context.guild, key);
  if (!step.question || state === 'done') return takeStep(context, key, picked);
  assertMayTake(context, step);
  const { label, placeholder } = step.question;
  const form = setupForm.form({ values: [key, picked], fields: { text: { label, placeholder } } });
  if (!(await context.showModal(form))) throw new UserError('I was too slow to open the form. Try again.');
}

export async function handleControl(context: Use, action: string, key: string): Promise<void> {
  if (action === 'start') return context.reply(await nextPage(context));
  if (action === 'make') return answerStep(context, key, TO_MAKE);
  if (action === 'pick') return answerStep(context, key, context.values[0] ?? '');
  if (action === 'skip') await noteStep(context.guildId, findStep(context.guild, key).key, 'skipped');
  if (action === 'reopen') await reopenSkipped(context.guildId);
  return context.update(await nextPage(context));
}
