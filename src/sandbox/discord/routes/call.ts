import { z } from 'zod';
import { refuse } from '../errors';
import { id, read } from '../form';
import { type Draft, messageForm } from '../message-form';
import { isEphemeral } from '../message-json';
import type { Actor, Channel, Guild, Message, Upload } from '../model';
import { assertCan } from '../permissions';
import { compareIds } from '../snowflake';
import type { World } from '../world';

/** One REST request of the bot's. */
export interface Call {
  world: World;
  by: Actor;
  params: Record<string, string>;
  query: Record<string, string>;
  body: unknown;
  files: Upload[];
}

/** An answer with status 201. */
export class Created {
  constructor(readonly body: object) {}
}

/** Handlers by `METHOD /path/:parameter`. One that returns nothing answers 204. */
export type Routes = Record<string, (call: Call) => object | void>;

export const idIn = ({ params }: Call, name: string): string => read(z.object({ [name]: id }), params)[name]!;

export function guildIn(call: Call): Guild {
  const guild = call.world.state.guilds.get(idIn(call, 'guild'));
  return guild?.members.has(call.world.bot.id) ? guild : refuse(10004);
}

export function channelIn(call: Call): Channel {
  const channel = call.world.state.channels.get(idIn(call, 'channel')) ?? refuse(10003);
  assertCan(call.by.user, channel);
  return channel;
}

export function messageIn(call: Call): Message {
  const message = channelIn(call).messages.get(idIn(call, 'message'));
  return message && !isEphemeral(message) ? message : refuse(10008);
}

export const draftIn = ({ body, files }: Call): Draft => ({ ...read(messageForm, body ?? {}), files });

export const limitIn = ({ query }: Call, usual: number, most: number): number =>
  read(z.object({ limit: z.coerce.number().int().min(1).max(most).default(usual) }), query).limit;

/** The page of ids that `after`, `before` and `limit` ask for, in rising order. */
export function pageOf(call: Call, ids: Iterable<string>, usual: number, most: number): string[] {
  const { after = '0', before } = call.query;
  const limit = limitIn(call, usual, most);
  const sorted = [...ids].sort(compareIds);
  if (before) return sorted.filter((one) => compareIds(one, before) < 0).slice(-limit);
  return sorted.filter((one) => compareIds(one, after) > 0).slice(0, limit);
}
