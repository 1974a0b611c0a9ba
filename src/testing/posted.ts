import { type APIEmbed, ComponentType } from 'discord-api-types/v10';
import { type Component, flatten } from '../sandbox/discord/components';
import { emojiMarkup } from '../sandbox/discord/emoji';
import { embedTexts } from '../sandbox/discord/message-form';
import { isEphemeral, linkTo } from '../sandbox/discord/message-json';
import type { Channel, Message } from '../sandbox/discord/model';

export const placeOf = ({ recipient, name }: Channel): string =>
  recipient ? `DM with ${recipient.globalName}` : `#${name}`;

/** A snapshot of a message. `now` returns its current state. */
export class Posted {
  readonly id: string;
  readonly channelId: string;
  readonly authorId: string;
  /** The address that "Copy Message Link" gives. */
  readonly link: string;
  readonly content: string;
  readonly embeds: APIEmbed[];
  /** All that can be read: the content, the embeds, text components and a poll, a line each. */
  readonly text: string;
  readonly buttons: Component[];
  readonly selects: Component[];
  readonly files: { name: string; data: Buffer; readonly text: string }[];
  readonly poll?: { question: string; answers: string[]; multiple: boolean; expiresAt: number };
  readonly reactions: string[];
  /** Who was notified: ids of users and roles, and `everyone`. */
  readonly pings: string[];
  /** The id of the message that this replies to. */
  readonly replyTo?: string;
  readonly ephemeral: boolean;
  readonly deleted: boolean;
  readonly #message: Message;

  constructor(message: Message) {
    const { id, channel, poll, pinged } = (this.#message = message);
    const parts = flatten(message.components);
    this.id = id;
    this.channelId = channel.id;
    this.authorId = message.author.id;
    this.link = linkTo(message);
    this.content = message.content;
    this.embeds = message.embeds;
    this.buttons = parts.filter(({ type }) => type === ComponentType.Button);
    this.selects = parts.filter(({ type, custom_id }) => type !== ComponentType.Button && custom_id);
    this.files = message.attachments.map(({ name, data }) => ({
      name,
      data,
      get text() {
        return data.toString();
      },
    }));
    this.poll = poll && { ...poll, answers: poll.answers.map(({ text }) => text) };
    this.text = [message.content, message.embeds.map(embedTexts), parts.map((part) => part.content)]
      .flat(2)
      .concat(this.poll?.question, this.poll?.answers)
      .filter(Boolean)
      .join('\n');
    this.reactions = [...message.reactions.values()].map(({ emoji }) => emojiMarkup(emoji));
    this.pings = [...pinged.users.map((user) => user.id), ...pinged.roles, ...(pinged.everyone ? ['everyone'] : [])];
    this.replyTo = message.replyTo?.id;
    this.ephemeral = isEphemeral(message);
    this.deleted = message.deleted ?? false;
  }

  get model(): Message {
    return this.#message;
  }

  get now(): Posted {
    return new Posted(this.#message);
  }

  toString(): string {
    const extras = [
      ...this.buttons.map((button) => `[${button.label ?? button.emoji?.name}]`),
      ...this.selects.map((select) => `[select: ${select.options?.map(({ label }) => label).join(', ') ?? '…'}]`),
      ...this.files.map(({ name }) => `[file: ${name}]`),
    ];
    const place = placeOf(this.#message.channel) + (this.ephemeral ? ', ephemeral' : '');
    return [`(${place})`, this.text, ...extras].join(' ');
  }
}
