import type { Component } from '../sandbox/discord/components';
import { submitModal, useComponent } from '../sandbox/discord/controls';
import { parseEmoji } from '../sandbox/discord/emoji';
import { deleteMessage, editMessage, forwardMessage, sendMessage } from '../sandbox/discord/messages';
import type { Channel, Upload, User } from '../sandbox/discord/model';
import { react, unreact, vote } from '../sandbox/discord/reactions';
import { type OptionValue, runContextMenu, runSlash } from '../sandbox/discord/slash';
import type { World } from '../sandbox/discord/world';
import type { Act } from './observe';
import { Outcome, type Pending } from './outcome';
import { placeOf, Posted } from './posted';
import type { Room } from './room';

export interface File {
  name: string;
  data: string | Buffer;
}

/** A member, role or channel stands for its id. */
type Value = string | number | boolean | File | { id: string };

/** A message, or an outcome, which stands for the person's own message or, where controls are used, the bot's. */
type Target = Posted | Outcome;

const uploadOf = ({ name, data }: File): Upload => ({ name, data: Buffer.from(data) });
const idOf = (value: string | { id: string }): string => (typeof value === 'string' ? value : value.id);
const messageOf = (target: Target): Posted => (target instanceof Posted ? target : (target.message ?? target.reply));

const valuesOf = (options: Record<string, Value>): Record<string, OptionValue> =>
  Object.fromEntries(
    Object.entries(options).map(([name, value]): [string, OptionValue] => {
      if (typeof value !== 'object') return [name, value];
      return [name, 'data' in value ? uploadOf(value) : value.id];
    }),
  );

function control(target: Target, kind: 'buttons' | 'selects', name?: string): [Posted, string] {
  const fits = (part: Component): boolean =>
    name === undefined || [part.label, part.custom_id, part.emoji?.name, part.placeholder].includes(name);
  const messages = (target instanceof Outcome ? [...target.replies, ...target.dms] : [target]).map(({ now }) => now);
  for (const message of messages) {
    const customId = message[kind].find(fits)?.custom_id;
    if (customId) return [message, customId];
  }
  const seen = target instanceof Outcome ? target.report() : String(target.now);
  throw new Error(`Found no ${name ? `"${name}" among the ` : ''}${kind}.\n${seen}`);
}

/** What someone can do in a channel. An action that Discord would not allow rejects. */
export class Speaker {
  readonly id: string;
  readonly name: string;
  readonly #room: Room;
  readonly #user: User;

  constructor(room: Room, user: User) {
    this.id = user.id;
    this.name = user.globalName ?? user.username;
    this.#room = room;
    this.#user = user;
  }

  get model(): User {
    return this.#user;
  }

  /** Where they speak. */
  get room(): Room {
    return this.#room;
  }

  protected get world(): World {
    return this.#room.server.world;
  }

  /** Sends a message. `at` backdates it, in milliseconds since 1970. */
  says(content: string, options: { files?: File[]; replyTo?: Target; at?: number } = {}): Pending {
    const { files, replyTo, at } = options;
    return this.act(`says: ${content}`, this.#room.model, () => {
      const message_reference = replyTo && { message_id: messageOf(replyTo).id };
      const draft = { content, files: files?.map(uploadOf), message_reference };
      return { message: sendMessage(this.world, this.#user, this.#room.model, draft, at) };
    });
  }

  uploads(file: File, content = ''): Pending {
    return this.says(content, { files: [file] });
  }

  /** Forwards a message to where they speak. */
  forwards(target: Target): Pending {
    const original = messageOf(target);
    return this.act(`forwards ${String(original)}`, this.#room.model, () => ({
      message: forwardMessage(this.world, this.#user, this.#room.model, original.model),
    }));
  }

  /** Runs a slash command, named with its subcommands: `slash('sass add', { keyword: 'a', reply: 'b' })`. */
  slash(name: string, options: Record<string, Value> = {}): Pending {
    return this.#slash(name, options);
  }

  /** Asks for suggestions for the last option given. They are the outcome's `choices`. */
  autocompletes(name: string, options: Record<string, Value>): Pending {
    return this.#slash(name, options, Object.keys(options).at(-1));
  }

  /** Presses the button with this label, emoji or custom id; by default, the first. */
  clicks(target: Target, button?: string): Pending {
    return this.#use(`clicks ${button ?? 'the button'}`, control(target, 'buttons', button), []);
  }

  /** Chooses options by label or value, in the select with this placeholder or custom id; by default, the first. */
  selects(target: Target, picks: string | { id: string } | (string | { id: string })[], select?: string): Pending {
    const values = [picks].flat().map(idOf);
    return this.#use(`selects ${values.join(', ')}`, control(target, 'selects', select), values);
  }

  /** Uses a context menu, as under Apps, on a person or a message. */
  usesMenu(name: string, target: Speaker | Target): Pending {
    const { model } = target instanceof Speaker ? target : messageOf(target);
    return this.act(`uses the menu ${name}`, this.#room.model, () => ({
      interaction: runContextMenu(this.world, this.#user, this.#room.model, name, model),
    }));
  }

  /** Submits the modal that an outcome opened. Fields go by label or custom id; a lone string fills the first. */
  submits(opened: Outcome, fields: string | Record<string, string | string[]>): Pending {
    const { interaction, modal } = opened;
    if (!interaction || !modal) throw new Error(`No modal was opened.\n${opened.report()}`);
    const first = modal.components.map((part) => part.component ?? part.components?.[0]).find(Boolean);
    const values = typeof fields === 'string' ? { [first?.custom_id ?? '']: fields } : fields;
    return this.act(`submits ${JSON.stringify(fields)}`, interaction.channel, () => ({
      interaction: submitModal(this.world, interaction, values),
    }));
  }

  reacts(target: Target, emoji: string): Pending {
    const { model } = messageOf(target);
    return this.act(`reacts with ${emoji}`, undefined, () => react(this.world, this.#user, model, parseEmoji(emoji)));
  }

  unreacts(target: Target, emoji: string): Pending {
    const { model } = messageOf(target);
    return this.act(`takes back ${emoji}`, undefined, () => unreact(this.world, this.#user, model, parseEmoji(emoji)));
  }

  votes(target: Target, answer: string): Pending {
    const { model, poll } = target instanceof Outcome ? target.reply : target;
    const answerId = (poll?.answers.indexOf(answer) ?? -1) + 1;
    return this.act(`votes for ${answer}`, undefined, () => vote(this.world, this.#user, model, answerId));
  }

  edits(target: Target, content: string): Pending {
    return this.act(`edits a message to: ${content}`, undefined, () => ({
      message: editMessage(this.world, this.#user, messageOf(target).model, { content }),
    }));
  }

  deletes(target: Target): Pending {
    const message = messageOf(target);
    return this.act(`deletes ${String(message)}`, undefined, () =>
      deleteMessage(this.world, this.#user, message.model),
    );
  }

  protected act(what: string, channel: Channel | undefined, action: Act): Pending {
    const description = `${this.name}${channel ? ` (${placeOf(channel)})` : ''} ${what}`;
    return this.#room.server.act({ description, channel }, action);
  }

  #slash(name: string, options: Record<string, Value>, focused?: string): Pending {
    const values = valuesOf(options);
    const typed = Object.entries(values).map(
      ([key, value]) => `${key}:${typeof value === 'object' ? value.name : value}`,
    );
    return this.act(`${focused ? 'types' : 'runs'} /${[name, ...typed].join(' ')}`, this.#room.model, () => ({
      interaction: runSlash(this.world, this.#user, this.#room.model, name.replace(/^\//, ''), values, focused),
    }));
  }

  #use(what: string, [{ model }, customId]: [Posted, string], picks: string[]): Pending {
    return this.act(what, model.channel, () => ({
      interaction: useComponent(this.world, this.#user, model, customId, picks),
    }));
  }
}
