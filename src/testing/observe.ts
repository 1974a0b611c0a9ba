import type { BotAction } from '../sandbox/discord/world';
import type { Bot } from './bot';
import { type Cause, Outcome, type Pending, type Scope } from './outcome';
import { until } from './until';

export type Act = () => Cause | void | Promise<void>;

/** The ids of the messages and interactions whose outcomes are still being collected. */
const inProgress = new Set<string>();

const idOf = ({ message, interaction }: Cause): string | undefined => interaction?.origin.id ?? message?.id;

function isInScope({ within, channel }: Scope, botAction: BotAction): boolean {
  if (!within) return true;
  // A DM belongs to no server, and may trigger actions in any server that its sender is in.
  if (botAction.guild)
    return botAction.guild === within.guild || botAction.guild.members.has(channel?.recipient?.id ?? '');
  return botAction.kind !== 'managed' && within.people.has(botAction.message.channel.recipient!);
}

/** Whether the bot's action clearly responds to another test action that runs concurrently. */
function answersAnother(botAction: BotAction, cause: Cause): boolean {
  if (botAction.kind === 'managed' || botAction.kind === 'deleted') return false;
  const id =
    botAction.kind === 'reacted' ? botAction.message.id : (botAction.interactionId ?? botAction.message.replyTo?.id);
  return id !== undefined && id !== idOf(cause) && inProgress.has(id);
}

/** Takes the action at once, and gathers what the bot does until it has settled. */
export function observe(bot: Bot, scope: Scope, action: Act): Pending {
  const { world } = bot.discord;
  const [firstRequest, logLength] = [bot.requests.length, bot.log.length];
  const botActions: BotAction[] = [];
  let cause: Cause = {};
  let isOver = false;
  const note = (botAction: BotAction): void =>
    void (isInScope(scope, botAction) && !answersAnother(botAction, cause) && botActions.push(botAction));
  const soFar = (): Outcome =>
    new Outcome(scope, cause, botActions, bot.requests.slice(firstRequest), bot.log.slice(logLength));

  async function gather(): Promise<Outcome> {
    world.on('action', note);
    try {
      const result = action();
      cause = (result instanceof Promise ? await result : result) ?? {};
      inProgress.add(idOf(cause) ?? '');
      await bot.settle();
      return soFar();
    } finally {
      isOver = true;
      world.off('action', note);
      inProgress.delete(idOf(cause) ?? '');
    }
  }

  const settled = gather();
  const firstAnswer = async (): Promise<Outcome> => {
    // The caller has chosen not to wait for the bot to settle, so it is no failure if it never does.
    settled.catch(() => undefined);
    await until(() => isOver || soFar().replies.length > 0 || soFar().modal);
    return isOver ? settled : soFar();
  };
  return Object.assign(settled, { firstAnswer });
}
