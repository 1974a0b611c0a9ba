import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import Database from 'libsql';
import { LocalDiscord } from '../src/sandbox/discord';
import { createChannel } from '../src/sandbox/discord/channels';
import { createBotRole, createGuild } from '../src/sandbox/discord/guilds';
import { join as addMember } from '../src/sandbox/discord/members';
import { sendMessage } from '../src/sandbox/discord/messages';
import type { Channel, Upload } from '../src/sandbox/discord/model';
import { until } from '../src/testing/until';
import { chat, FIRING, keywords } from './chat';
import { newFolder, PORTER, MeasuredProcess } from './measured-process';

const TEXTS = chat(20_011);
const BATCH = 250;

/** The chat is dated as if it came at 100 messages a second, so that no member floods, however fast it is fed in. */
const MESSAGE_INTERVAL_MS = 10;
const CHAT_BEGAN = Date.now() - 6 * 3_600_000;

/** One message in this many holds a keyword, and is answered over REST. */
export const FIRES_EVERY = 5000;

/** A local Discord with some servers, and the one process that is connected to it. */
export class Scenario {
  readonly discord = new LocalDiscord();
  readonly places: { guildId: string; channelId: string }[] = [];
  readonly dataDir = newFolder();
  subject!: MeasuredProcess;
  /** The texts that the subject has posted. */
  readonly replies: string[] = [];
  /** How many requests that change something the process has sent since its last command. */
  writes = 0;
  private sent = 0;

  constructor(
    servers: number,
    private readonly members = 2003,
  ) {
    const { world } = this.discord;
    const user = world.state.owner;
    for (let number = 0; number < servers; number++) {
      const guild = createGuild(world, user, `Server ${number}`);
      this.places.push({ guildId: guild.id, channelId: createChannel(world, { user }, guild, { name: 'general' }).id });
      addMember(world, guild, world.bot, { roles: [createBotRole(world, guild).id], joinedAt: 0 });
    }
    this.discord.on('exchange', ({ method, path, body }) => {
      if (method !== 'GET') this.writes++;
      if (method === 'POST' && path.endsWith('/messages'))
        this.replies.push(String((body as { content: string }).content));
    });
  }

  async start(command: string[], env: Record<string, string> = {}): Promise<this> {
    if (!this.subject) await this.discord.listen();
    const { token, apiUrl } = this.discord;
    this.subject = new MeasuredProcess(command, {
      DISCORD_TOKEN: token,
      DISCORD_API_URL: apiUrl,
      DATA_DIR: this.dataDir,
      HTTP_PORT: '0',
      ...env,
    });
    await this.subject.ready;
    return this;
  }

  /** Starts the whole bot, with this many keywords in each server. */
  async startPorter(count: number, env: Record<string, string> = {}): Promise<this> {
    // Any use of the command line makes the tables.
    const create = [PORTER, 'sass', 'export', '--guild', this.places[0]!.guildId];
    execFileSync(process.execPath, create, { cwd: this.dataDir, env: { DATA_DIR: this.dataDir }, stdio: 'pipe' });
    const database = new Database(join(this.dataDir, 'porter.sqlite'));
    const insert = database.prepare(
      "INSERT INTO sass_response (guildId, place, keyword, kind, text) VALUES (?, ?, ?, 'reply', ?)",
    );
    database.transaction(() => {
      for (const [seed, { guildId }] of this.places.entries()) {
        keywords(count, seed + 1).forEach((keyword, index) =>
          insert.run([guildId, index + 1, keyword, `Reply number ${index}`]),
        );
        database.prepare("INSERT INTO sass_revision (guildId, revision) VALUES (?, 'first')").run([guildId]);
      }
    })();
    database.close();
    await this.start([process.execPath, PORTER, 'start'], { NETWORK_GUILDS: this.places[0]!.guildId, ...env });
    await this.subject.quiet();
    return this;
  }

  private get general(): Channel {
    const { guildId, channelId } = this.places[0]!;
    return this.discord.world.state.guilds.get(guildId)!.channels.get(channelId)!;
  }

  /** Has the server's owner use a command, and fails unless it gets the expected answer. */
  async command(content: string, expected: RegExp, ...files: Upload[]): Promise<void> {
    const { world } = this.discord;
    sendMessage(world, world.state.owner, this.general, { content, files });
    await until(() => this.replies.length > 0);
    await this.subject.quiet();
    if (!this.replies.some((reply) => expected.test(reply) && !reply.includes("can't")))
      throw new Error(`${content} was answered with: ${this.replies.join()}`);
    this.replies.length = this.writes = 0;
  }

  /** Switches the moderation log on, for which the bot has to remember messages. */
  async logged(): Promise<this> {
    await this.command(`!setlog ${this.general.id}`, /\blog\b/);
    return this;
  }

  /** Has a new member post this, and fails unless it is deleted. */
  async expectDeletion(content: string): Promise<void> {
    const { world } = this.discord;
    const user = world.createUser('Offender');
    addMember(world, this.general.guild!, user);
    const message = sendMessage(world, user, this.general, { content });
    await until(() => message.deleted);
  }

  /** Sends one message down the gateway, in the shape that Discord gives it. */
  say(content: string, authorId: string): void {
    const { guildId, channelId } = this.places[this.sent % this.places.length]!;
    const at = CHAT_BEGAN + this.sent * MESSAGE_INTERVAL_MS;
    const timestamp = new Date(at).toISOString();
    const author = {
      id: authorId,
      username: `user${authorId.slice(-4)}`,
      global_name: null,
      discriminator: '0',
      avatar: null,
      public_flags: 0,
    };
    const member = {
      roles: [],
      nick: null,
      joined_at: '2025-01-01T00:00:00.000000+00:00',
      premium_since: null,
      pending: false,
      deaf: false,
      mute: false,
      flags: 0,
      avatar: null,
      communication_disabled_until: null,
    };
    const id = String((BigInt(at - 1_420_070_400_000) << 22n) + BigInt(this.sent++ % 2 ** 22));
    const lists = { mentions: [], mention_roles: [], attachments: [], embeds: [], components: [] };
    const flags = { type: 0, tts: false, pinned: false, mention_everyone: false, flags: 0, edited_timestamp: null };
    const message = {
      id,
      guild_id: guildId,
      channel_id: channelId,
      channel_type: 0,
      author,
      member,
      content,
      timestamp,
      ...lists,
      ...flags,
    };
    for (const session of this.discord.gateway.sessions.values()) session.send('MESSAGE_CREATE', message);
  }

  /** Sends `count` chat messages, and gives the subject's microseconds of CPU for each. */
  async talk(count: number, firesEvery = FIRES_EVERY): Promise<number> {
    const before = this.subject.cpu;
    for (let done = 1; done <= count; done++) {
      // Each server has people of its own, all of them in one server and fewer in many, so that caches settle.
      const place = this.sent % this.places.length;
      const person =
        Math.floor(this.sent / this.places.length) % Math.max(Math.floor(this.members / this.places.length), 5);
      this.say(
        done % firesEvery === 0 ? FIRING : TEXTS[this.sent % TEXTS.length]!,
        `1000000${String(place * this.members + person).padStart(11, '0')}`,
      );
      if (done % BATCH === 0 || done === count) await this.discord.gateway.flush();
    }
    await this.subject.quiet();
    return (this.subject.cpu - before) / count;
  }

  async close(): Promise<void> {
    await this.subject.stop();
    await this.discord.close();
  }
}
