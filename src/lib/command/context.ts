import {
  Message,
  type APIModalInteractionResponseCallbackData,
  type Client,
  type Guild,
  type GuildMember,
  type GuildTextBasedChannel,
  type RepliableInteraction,
  type TextBasedChannel,
  type User,
} from 'discord.js';
import type { Target } from '../access/target';
import { UserError } from '../errors';
import { LONGEST_CONTENT, normalise, type Outgoing } from '../messages/outgoing';
import { post } from '../messages/post';
import { areDmsPaused, botMay, sendDm } from '../messages/send';
import { splitPages } from '../messages/split';
import { code } from '../text/escape';
import { storePages, pageOf, type Pages } from './pages';
import { readingOf, wasRemoved } from './prefix';
import { ProgressNote } from './progress';
import { Responder } from './responder';

/** Beyond this many pages, a file is easier to read. */
const MOST_PAGES = 25;

/** Who used a command, button or modal, where, and the ways to answer them. */
export class Context {
  readonly client: Client<true>;
  readonly user: User;
  readonly guildId: string | null;
  readonly guild: Guild | null;
  readonly member: GuildMember | null;
  readonly channel: TextBasedChannel | null;
  /** The message of the prefix form. */
  readonly message: Message | undefined;
  /** The interaction of the slash form, a component or a modal. */
  readonly interaction: RepliableInteraction | undefined;
  /** @internal */
  readonly responder: Responder | undefined;
  private progressNote: ProgressNote | undefined;
  private footnote: string | undefined;

  /** @internal */
  constructor(
    source: Message | RepliableInteraction,
    /** @internal */
    readonly target: Target,
    isPrivate = false,
  ) {
    if (source instanceof Message) this.message = source;
    else [this.interaction, this.responder] = [source, new Responder(source, isPrivate)];
    this.client = source.client;
    this.user = source instanceof Message ? source.author : source.user;
    this.guildId = source.guildId;
    this.guild = source.guild;
    this.member = source.guild?.members.cache.get(this.user.id) ?? null;
    this.channel = source.channel;
  }

  /** What to put before a command that you tell this person to type: their prefix, `/`, or nothing in a bare channel. */
  get prefix(): string {
    return this.message ? (readingOf(this.message)?.prefix ?? '') : '/';
  }

  /** The word after the prefix, in lower case: the command's name or one of its aliases. */
  get calledAs(): string | undefined {
    return this.message && readingOf(this.message)?.name;
  }

  /** The message that a context menu was used on. */
  get targetMessage(): Message | undefined {
    return this.interaction?.isMessageContextMenuCommand() ? this.interaction.targetMessage : undefined;
  }

  /** The user that a context menu was used on, or the author of the message that it was used on. */
  get targetUser(): User | undefined {
    return this.interaction?.isUserContextMenuCommand() ? this.interaction.targetUser : this.targetMessage?.author;
  }

  /** Whether the message of a `sensitive` command has been deleted. */
  get messageRemoved(): boolean {
    return this.message !== undefined && wasRemoved(this.message);
  }

  /** Answers. Text that is too long for a message becomes pages, or a file. Nobody is pinged unless `ping` says so. */
  async reply(outgoing: Outgoing): Promise<void> {
    const message = normalise(outgoing, !this.message || botMay(this.message.channel, 'EmbedLinks'));
    const { content = '', components, files, embeds } = message;
    const mayPage = content.length > LONGEST_CONTENT && content.length < MOST_PAGES * LONGEST_CONTENT;
    if (!mayPage || components?.length || files?.length || embeds?.length) return this.deliver(message);
    const pages = splitPages(content, LONGEST_CONTENT);
    return this.paginate({ count: pages.length, page: (index) => ({ ...message, content: pages[index] }) });
  }

  /** Answers so that nobody else sees it: ephemerally, or for the prefix form by DM. */
  async replyPrivately(outgoing: Outgoing): Promise<void> {
    if (this.responder) return this.responder.reply(outgoing, true, true);
    if (!(await sendDm(this.user.id, outgoing, { urgent: true }))) {
      const remedy = areDmsPaused()
        ? 'Discord has paused my DMs, so try again in a few minutes'
        : 'Allow DMs from this server';
      throw new UserError(`I can't send you a DM. ${remedy}, or use ${code(`/${this.target.path}`)}.`);
    }
    if (this.guildId) await this.deliver('I have sent you a DM.');
  }

  /**
   * Answers with pages that are rendered on demand. The buttons work for an hour, for whoever may use the command.
   *
   * @example
   * await context.paginate({ count: Math.ceil(total / 10), page: (index) => describeRows(index * 10, 10) });
   */
  async paginate(pages: Pages): Promise<void> {
    if (pages.count <= 1) return this.deliver(await pages.page(0));
    return this.deliver(
      await pageOf(storePages(pages, this.target, (this.message ?? this.interaction)?.channelId ?? null), 0),
    );
  }

  /**
   * Shows the progress of slow work, in one message that the answer replaces. Updates are throttled, so call it freely.
   */
  progress(text: string): void {
    (this.progressNote ??= new ProgressNote(this.responder ?? this.message?.channel)).show(text);
  }

  /** @internal */
  async endProgress(): Promise<void> {
    await this.progressNote?.end();
  }

  /** @internal Runs `work`, and adds `footnote` to its first answer in the channel, or sends it alone afterwards. */
  async withFootnote(footnote: string, work: () => unknown): Promise<void> {
    this.footnote = footnote;
    try {
      await work();
      if (this.footnote) await this.deliver('');
    } finally {
      this.footnote = undefined;
    }
  }

  /** Opens a modal, which has to be the first answer to a slash command or a component. Returns whether it could. */
  showModal(modal: APIModalInteractionResponseCallbackData): Promise<boolean> {
    return this.responder?.showModal(modal) ?? Promise.resolve(false);
  }

  private async deliver(outgoing: Outgoing): Promise<void> {
    await this.endProgress();
    if (!this.message) return this.responder?.reply(outgoing);
    const { id, guildId, channelId } = this.message;
    const answer = { replyTo: this.messageRemoved ? undefined : id, ...normalise(outgoing) };
    const withFootnote = [answer.content, this.footnote].filter(Boolean).join('\n');
    if (this.footnote && withFootnote.length <= LONGEST_CONTENT)
      [answer.content, this.footnote] = [withFootnote, undefined];
    if (!guildId) return void (await sendDm(this.user.id, answer, { urgent: true }));
    const place = { guildId, channelId, what: 'the answer to a command' };
    await post({ ...place, onBlocked: (reason) => post(place, reason) }, answer);
  }
}

/** The context of a command that works only in servers. */
export interface ServerContext extends Context {
  readonly guildId: string;
  readonly guild: Guild;
  readonly member: GuildMember;
  readonly channel: GuildTextBasedChannel;
}
