import { setTimeout as sleep } from 'node:timers/promises';
import { MessageFlags } from 'discord-api-types/v10';
import type { Bot, Club, Person, Room } from 'porterbot/testing';
import { join } from '../../src/sandbox/discord/members';
import { sendMessage } from '../../src/sandbox/discord/messages';
import { runSlash } from '../../src/sandbox/discord/slash';
import { Posted } from '../../src/testing/posted';

/** People who talk without waiting for the bot to settle, which under faults it does not. An answer may never come. */
export class Chat {
  private readonly waiting = new Map<string, (answer: Posted) => void>();
  private newcomers = 0;

  constructor(private readonly bot: Bot) {
    bot.discord.world.on('action', (action) => {
      if (action.kind !== 'sent' && action.kind !== 'edited') return;
      if (action.message.flags & MessageFlags.Loading) return;
      const id = action.interactionId ?? action.message.replyTo?.id ?? '';
      this.waiting.get(id)?.(new Posted(action.message));
      this.waiting.delete(id);
    });
  }

  say(person: Person, content: string, room: Room = person.room) {
    return sendMessage(this.bot.discord.world, person.model, room.model, { content });
  }

  post(person: Person, content: string, room?: Room) {
    return this.answerTo(this.say(person, content, room).id);
  }

  async ask(person: Person, content: string, room?: Room) {
    return (await this.post(person, content, room)).text;
  }

  async slash(person: Person, name: string, options: Record<string, string>) {
    const { origin } = runSlash(this.bot.discord.world, person.model, person.room.model, name, options);
    return (await this.answerTo(origin.id)).text;
  }

  join({ server }: Club) {
    const person = server.stranger(`Newcomer${++this.newcomers}x`);
    join(server.world, server.model, person.model, { roles: [] });
    return person;
  }

  private answerTo(id: string) {
    return new Promise<Posted>((resolve) => this.waiting.set(id, resolve));
  }
}

export const within = <T>(milliseconds: number, promise: Promise<T>) =>
  Promise.race([promise, sleep(milliseconds, undefined, { ref: false })]);

/** The ids of a member's roles. A change to the set is made behind the bot's back. */
export const rolesOf = ({ server }: Club, userId: string) => server.model.members.get(userId)!.roles;

/** How often each match of `pattern` is in what the bot has posted in a channel, attached files included. */
export function tally(room: Room, pattern: RegExp) {
  const counts = new Map<string, number>();
  for (const { text, files } of room.fromBot) {
    const found = [text, ...files.map((file) => file.text)].join('\n').match(pattern);
    for (const match of new Set(found)) counts.set(match, (counts.get(match) ?? 0) + 1);
  }
  return counts;
}
