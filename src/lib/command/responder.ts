import {
  MessageFlags,
  type APIModalInteractionResponseCallbackData,
  type MessageComponentInteraction,
  type RepliableInteraction,
} from 'discord.js';
import { payloadOf, type Outgoing } from '../messages/outgoing';
import { replacementOf } from '../messages/send';

/** Discord allows three seconds for the first response, including network latency. */
const DEFER_AFTER_MS = 1500;

const flagsFor = (isPrivate: boolean): MessageFlags.Ephemeral | undefined =>
  isPrivate ? MessageFlags.Ephemeral : undefined;

/** Answers one interaction, in whichever way Discord still allows, and defers it before it runs late. */
export class Responder {
  private turn: Promise<unknown> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  /** Whether the deferral's "Thinking…" message is showing and has yet to be replaced. */
  private placeholder = false;

  constructor(
    private readonly interaction: RepliableInteraction,
    private readonly isPrivate: boolean,
  ) {}

  private get acknowledged(): boolean {
    return this.interaction.deferred || this.interaction.replied;
  }

  /** The interaction, if it came from a message that it can update. */
  private get onMessage(): MessageComponentInteraction | undefined {
    return 'message' in this.interaction && this.interaction.message
      ? (this.interaction as MessageComponentInteraction)
      : undefined;
  }

  deferIfSlow(): void {
    // A failed deferral is ignored, since the answer then fails too, and that is reported.
    this.timer = setTimeout(() => void this.defer().catch(() => null), DEFER_AFTER_MS);
  }

  defer(): Promise<void> {
    return this.inOrder(async () => {
      if (this.acknowledged) return;
      if (this.onMessage) return void (await this.onMessage.deferUpdate());
      await this.interaction.deferReply({ flags: flagsFor(this.isPrivate) });
      this.placeholder = true;
    });
  }

  /** With `secret`, the answer stays private even if a public placeholder is showing. */
  reply(outgoing: Outgoing, isPrivate = this.isPrivate, secret = false): Promise<void> {
    return this.inOrder(async () => {
      const { interaction } = this;
      const payload = await payloadOf(outgoing);
      if (!this.acknowledged) return void (await interaction.reply({ ...payload, flags: flagsFor(isPrivate) }));
      // An ordinary Sapphire piece may have deferred without this responder.
      const waits = this.placeholder || (interaction.isCommand() && !interaction.replied);
      const wouldLeak = secret && !interaction.ephemeral;
      this.placeholder = false;
      if (waits)
        await interaction.editReply(
          wouldLeak ? 'I have answered you privately.' : { ...payload, content: payload.content ?? '' },
        );
      if (!waits || wouldLeak) await interaction.followUp({ ...payload, flags: flagsFor(isPrivate) });
    });
  }

  /** Shows `text` in the place that the answer will take. */
  async progress(text: string): Promise<void> {
    await this.defer();
    await this.inOrder(async () => this.placeholder && this.interaction.editReply(await payloadOf(text)));
  }

  update(outgoing: Outgoing): Promise<void> {
    const { onMessage } = this;
    if (!onMessage) return this.reply(outgoing);
    return this.inOrder(async () => {
      const payload = await replacementOf(outgoing);
      if (!this.acknowledged) await onMessage.update(payload);
      // After a reply, "the original response" is that reply, so the message to edit is given explicitly.
      else await onMessage.editReply({ ...payload, message: this.answeredByReply ? onMessage.message : undefined });
    });
  }

  private get answeredByReply(): boolean {
    return !this.interaction.deferred && this.interaction.ephemeral !== null;
  }

  /** Returns `false` if it is too late for one: a modal has to be the first answer. */
  showModal(modal: APIModalInteractionResponseCallbackData): Promise<boolean> {
    return this.inOrder(async () => {
      if (this.acknowledged || this.interaction.isModalSubmit()) return false;
      await this.interaction.showModal(modal);
      return true;
    });
  }

  /** Answers the interaction if the command has not, since Discord would show it as failed. */
  async finish(): Promise<void> {
    clearTimeout(this.timer);
    await this.turn;
    if (this.onMessage) await this.defer();
    else if (this.placeholder || !this.acknowledged) await this.reply('Done.', true);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private inOrder<T>(step: () => Promise<T>): Promise<T> {
    const result = this.turn.then(step);
    this.turn = result.catch(() => null);
    return result;
  }
}
