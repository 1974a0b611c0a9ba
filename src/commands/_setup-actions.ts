import { setupForm } from '../interaction-handlers/setup';
import { CORE } from '../lib/access/plugins';
import { findEntry } from '../lib/command/catalog';
import type { ServerContext } from '../lib/command/context';
import { refusalByPreconditions } from '../lib/command/without-call';
import type { ComponentContext } from '../lib/components/component';
import { inTurn } from '../lib/database/queues';
import { isAdmin } from '../lib/discord/permissions';
import { UserError } from '../lib/errors';
import { make } from '../lib/setup/make';
import { findStep, noteStep, refusalToTake, reopenSkipped, type StepState } from '../lib/setup/steps';
import { nextPage } from './_setup-pages';

type Use = ComponentContext & ServerContext;

/** Stands in a custom id for the role or the channel that is yet to be made. */
const TO_MAKE = 'new';

/** The step of this key. It refuses if that is still to be taken, and not by this member. */
function stepFor({ guild, member }: Use, key: string): StepState {
  const found = findStep(guild, key);
  const refusal = found.state !== 'done' && refusalToTake(member, found);
  if (refusal) throw new UserError(refusal);
  return found;
}

/** If a plugin's command has replaced `setup`, the buttons are guarded by that, and it may be open to everyone. */
function assertOwnCommand({ target, member }: Use): void {
  if (target.plugin !== CORE && !isAdmin(member)) throw new UserError('Only an admin can set me up.');
}

/** Stores a step's answer, and returns notes for the next page. */
async function store(context: Use, key: string, picked: string, text: string): Promise<readonly string[]> {
  const { step, state } = stepFor(context, key);
  // A second press, or an old message, must not replace what has been set up since.
  if (state === 'done') return [`**${step.title}** was set up already.`];
  const command = step.command && findEntry(step.command);
  const refusal = command && (await refusalByPreconditions(context.member, command, context.channel));
  if (refusal) throw new UserError(refusal);
  await step.question?.check?.(text);
  const id = picked === TO_MAKE && step.picker ? await make(context.member, step.picker) : picked;
  const notes = await step.run({ id, text }, context);
  await noteStep(context.guildId, key, 'taken');
  return notes ?? [];
}

export async function takeStep(context: Use, key: string, picked: string, text = ''): Promise<void> {
  assertOwnCommand(context);
  const notes = await inTurn(`setup:${context.guildId}`, () => store(context, key, picked, text));
  await context.update(await nextPage(context, notes));
}

async function answerStep(context: Use, key: string, picked: string): Promise<void> {
  const { step, state } = stepFor(context, key);
  if (!step.question || state === 'done') return takeStep(context, key, picked);
  const { label, placeholder } = step.question;
  const form = setupForm.form({ values: [key, picked], fields: { text: { label, placeholder } } });
  if (!(await context.showModal(form))) throw new UserError('I was too slow to open the form. Try again.');
}

export async function handleControl(context: Use, action: string, key: string): Promise<void> {
  assertOwnCommand(context);
  if (action === 'start') return context.reply(await nextPage(context));
  if (action === 'make') return answerStep(context, key, TO_MAKE);
  if (action === 'pick') return answerStep(context, key, context.values[0] ?? '');
  if (action === 'skip') await noteStep(context.guildId, findStep(context.guild, key).key, 'skipped');
  if (action === 'reopen') await reopenSkipped(context.guildId);
  return context.update(await nextPage(context));
}
