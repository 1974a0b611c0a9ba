import { InteractionResponseType as Callback, MessageFlags } from 'discord-api-types/v10';
import type { Choice } from '../sandbox/discord/commands';
import type { Modal } from '../sandbox/discord/components';
import { emojiMarkup } from '../sandbox/discord/emoji';
import type { Interaction } from '../sandbox/discord/interactions';
import type { Channel, Guild, Message, User } from '../sandbox/discord/model';
import type { Exchange } from '../sandbox/discord/rest';
import type { BotAction } from '../sandbox/discord/world';
import { Posted } from './posted';

export interface Scope {
  description: string;
  /** The channel in which a message counts as a reply. Without it, every message does. */
  channel?: Channel;
  within?: { guild: Guild; people: Set<User> };
}

export interface Cause {
  message?: Message;
  interaction?: Interaction;
}

/**
 * Resolves once the bot has settled. `firstAnswer` resolves at its first reply, for a test that keeps it from settling.
 */
export type Pending = Promise<Outcome> & { firstAnswer(): Promise<Outcome> };

/** All that the bot did about one action. */
export class Outcome {
  /** The message that the person sent, as it was in the end. */
  readonly message?: Posted;
  /** Every message that the bot sent or edited, in any channel or DM. */
  readonly heard: Posted[];
  /** The bot's messages in the channel where the action took place. */
  readonly replies: Posted[];
  /** The bot's messages in DMs. */
  readonly dms: Posted[];
  /** The text of the replies. */
  readonly text: string;
  /** The emoji that the bot reacted with. */
  readonly reactions: string[];
  /** Its other actions, in words: deletions, roles given, bans. */
  readonly actions: string[];
  /** @deprecated Use `actions`. */
  readonly deeds: string[];
  readonly modal?: Modal;
  /** The suggestions of an autocomplete. */
  readonly choices?: Choice[];
  /** Whether an interaction's first response was a deferral. */
  readonly deferred: boolean;
  readonly #scope: Scope;
  readonly #cause: Cause;
  readonly #requests: Exchange[];
  readonly #log: string;

  constructor(scope: Scope, cause: Cause, actions: BotAction[], requests: Exchange[], log: string) {
    [this.#scope, this.#cause, this.#requests, this.#log] = [scope, cause, requests, log];
    const written = actions.flatMap((action) =>
      action.kind === 'sent' || action.kind === 'edited' ? action.message : [],
    );
    const callback = cause.interaction?.callback;
    this.message = cause.message && new Posted(cause.message);
    this.heard = [...new Set(written)]
      .filter(({ flags }) => !(flags & MessageFlags.Loading))
      .map((one) => new Posted(one));
    this.replies = this.heard.filter(({ channelId }) => !scope.channel || channelId === scope.channel.id);
    this.dms = this.heard.filter(({ model }) => model.channel.recipient);
    this.text = this.replies.map(({ text }) => text).join('\n');
    this.reactions = actions.flatMap((action) => (action.kind === 'reacted' ? emojiMarkup(action.emoji) : []));
    this.deeds = this.actions = actions.flatMap((action) => {
      if (action.kind === 'deleted') return `deleted ${String(new Posted(action.message))}`;
      return action.kind === 'managed' ? action.description : [];
    });
    this.modal = cause.interaction?.modal;
    this.choices = cause.interaction?.choices;
    this.deferred =
      callback === Callback.DeferredChannelMessageWithSource || callback === Callback.DeferredMessageUpdate;
  }

  /** The first reply. Throws if there is none. */
  get reply(): Posted {
    if (!this.replies[0]) throw new Error(`There was no reply.\n${this.report()}`);
    return this.replies[0];
  }

  /** The REST requests that the bot made meanwhile. */
  get requests(): Exchange[] {
    return this.#requests;
  }

  get interaction(): Interaction | undefined {
    return this.#cause.interaction;
  }

  /** Everything that a person could have noticed, in words. */
  get noticed(): string[] {
    return [
      ...this.heard.map(String),
      ...this.reactions.map((emoji) => `reacted with ${emoji}`),
      ...this.actions,
      ...(this.modal ? [`opened the modal "${this.modal.title}"`] : []),
      ...(this.choices?.length ? [`suggested ${this.choices.map(({ name }) => name).join(', ')}`] : []),
    ];
  }

  /**
   * A failure report: the action, the expected and actual response, the requests that Discord refused, and the bot's
   * log.
   */
  report(expected?: string): string {
    const refused = this.#requests
      .filter(({ status = 0 }) => status >= 400)
      .map(({ method, path, answer }) => `${method} ${path}: ${JSON.stringify(answer)}`);
    const sections = {
      Said: this.#scope.description,
      Expected: expected,
      Heard: this.noticed.join('\n') || 'nothing',
      Refused: refused.join('\n'),
      // Jest would take a line that starts with "at" for part of the test's own stack.
      Log: this.#log
        .trim()
        .slice(-4000)
        .replace(/^ +at /gm, '  ↳ '),
    };
    return Object.entries(sections)
      .flatMap(([title, text]) => (text ? `${title}:`.padEnd(10) + text.replaceAll('\n', '\n'.padEnd(11)) : []))
      .join('\n');
  }
}
