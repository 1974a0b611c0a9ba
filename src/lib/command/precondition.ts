import { AllFlowsPrecondition, container, type Command, type Precondition, type UserError } from '@sapphire/framework';
import { Message, type ChatInputCommandInteraction, type CommandInteraction, type Interaction } from 'discord.js';
import type { Verdict } from '../access/checks';
import type { Attempt, Target } from '../access/target';
import { entryCalledBy } from './calls';

export function attemptBy(source: Message | Interaction, target: Target): Attempt {
  const { guildId, guild, channel } = source;
  const userId = source instanceof Message ? source.author.id : source.user.id;
  const member = guild?.members.cache.get(userId) ?? null;
  return { target, userId, guildId, member, channel: channel && !channel.isDMBased() ? channel : null };
}

export interface PreconditionDefinition {
  /** Makes it a global precondition, run in this order among the others. Without it, a command has to list it. */
  position?: number;
  /** `probing` is set while nothing is about to run, as for autocomplete. Returning nothing lets the attempt pass. */
  check(attempt: Attempt, probing: boolean): Verdict | undefined;
}

/**
 * A Sapphire precondition, named by its file, whose one check serves every way of calling a command.
 *
 * @example
 * export default definePrecondition({
 *   check: ({ member }) => (member?.premiumSince ? undefined : refuse('they do not boost', 'This is for boosters.')),
 * });
 */
export function definePrecondition({
  position,
  check,
}: PreconditionDefinition): new (context: Precondition.LoaderContext) => Precondition {
  return class DeclaredPrecondition extends AllFlowsPrecondition {
    constructor(context: Precondition.LoaderContext) {
      super(context, { position });
    }

    override messageRun = this.decide;
    override chatInputRun = this.decide;
    override contextMenuRun = this.decide;

    decide(given: Message | CommandInteraction, command: Command, context: Precondition.Context): Precondition.Result {
      const source = given as Message | Interaction;
      const target = (context.target as Target | undefined) ?? entryCalledBy(source, command);
      const verdict = check(attemptBy(source, target), context.external === true);
      if (verdict?.allow !== false) return this.ok();
      // Sapphire's convention for a refusal that a listener should not answer. An interaction always needs an answer.
      const silent = Boolean(verdict.quiet) && source instanceof Message;
      return this.error({ message: verdict.message, context: { verdict, silent } });
    }
  };
}

/** The verdict behind any precondition's refusal, whether or not it is one of ours. */
export function verdictOf(error: UserError): Verdict {
  const { verdict, silent } = Object(error.context) as { verdict?: Verdict; silent?: boolean };
  const message = error.message || "You can't use that here.";
  return verdict ?? { allow: false, because: message, message, quiet: silent };
}

/** Runs a command's preconditions for its autocomplete, button or modal, which Sapphire leaves unguarded. */
export async function guard(interaction: Interaction, target: Target, command: Command): Promise<Verdict | undefined> {
  const asSlash = [
    interaction as ChatInputCommandInteraction,
    command as Parameters<Command['preconditions']['chatInputRun']>[1],
  ] as const;
  const global = await container.stores
    .get('preconditions')
    .chatInputRun(...asSlash, { target, external: interaction.isAutocomplete() });
  // Marked as external, so that a click does not use up the command's own cooldown.
  const result =
    global.isErr() || target.unruled
      ? global
      : await command.preconditions.chatInputRun(...asSlash, { target, external: true });
  return result.isErr() ? verdictOf(result.unwrapErr()) : undefined;
}

declare module '@sapphire/framework' {
  interface Preconditions {
    OwnerOnly: never;
    AdminOnly: never;
    ControllerOnly: never;
    ServerOnly: never;
  }
}
