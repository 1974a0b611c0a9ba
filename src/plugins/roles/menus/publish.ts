import { RESTJSONErrorCodes as Code, type Guild, type GuildTextBasedChannel, type Message } from 'discord.js';
import {
  changeSettings,
  database,
  defineJob,
  edit,
  fetchServer,
  isDiscordError,
  notifyAdmins,
  send,
  UserError,
  type ChangeSettingsOptions,
  type RichMessage,
  type ServerContext,
  type Transaction,
} from 'porterbot';
import { UNAVAILABLE_REASONS, fetchMessage } from '../fetch-message';
import { linkTo, type MessagePlace } from '../link';
import { unarchive } from '../unarchive';
import type { Menu } from './menu';
import { findMenu, menuSettings } from './settings';
import { viewOf } from './view';

async function show(guild: Guild, menu: Menu, deliver: (view: RichMessage) => Promise<Message>): Promise<Message> {
  try {
    return await deliver(viewOf(guild, menu, true));
  } catch (error) {
    // Discord refuses the whole message over one emoji that has been deleted.
    if (!isDiscordError(error, Code.InvalidFormBodyOrContentType)) throw error;
    return deliver(viewOf(guild, menu, false));
  }
}

/** A posted menu and its message. Admins are told of a message that is out of reach. */
async function findPosted(guildId: string | null, number: number): Promise<[Menu, Message<true>] | undefined> {
  const guild = guildId && (await fetchServer(guildId));
  const menu = guild && findMenu(guild.id, number);
  if (!menu || !menu.place) return undefined;
  const message = await fetchMessage(guild, menu.place);
  if (typeof message !== 'string') return [menu, message];
  if (message === 'deleted') await noteUnposted(guild.id, menu);
  else {
    const text = `Role menu ${number} ${UNAVAILABLE_REASONS[message]} \`rolemenu post ${number}\` posts it anew.`;
    await notifyAdmins(guild.id, `channel:${menu.place.channelId}`, text);
  }
  return undefined;
}

export const redrawMenu = defineJob<number>({
  name: 'roles.redraw',
  description: 'Update a role menu',
  async run(number, { guildId }) {
    const [menu, message] = (await findPosted(guildId, number)) ?? [];
    if (!menu || !message) return;
    await unarchive(message.channel);
    await show(message.guild, menu, (view) => edit(message, view));
  },
});

const labelsIn = (rows: readonly unknown[] = []): string => JSON.stringify(rows, ['components', 'options', 'label']);

/** Finds what became of a menu's message and roles while the bot was offline. */
export const reviewMenu = defineJob<number>({
  name: 'roles.review',
  description: 'Check a role menu',
  async run(number, { guildId }) {
    const [menu, message] = (await findPosted(guildId, number)) ?? [];
    if (!menu || !message) return;
    if (labelsIn(message.components) === labelsIn(viewOf(message.guild, menu, false).components)) return;
    await database.write(message.guildId, (tx) => redraw(tx, message.guildId, number));
  },
});

export const redraw = (tx: Transaction, guildId: string, number: number): Promise<void> =>
  redrawMenu.enqueue(tx, number, { guildId, key: String(number), ifWaiting: 'keep' });

/** The edit of the settings that changes one menu. */
const editOf =
  (number: number, change: (menu: Menu) => Partial<Menu>) =>
  ({ menus }: { menus: Menu[] }): void => {
    const menu = menus.find((each) => each.number === number);
    if (!menu) throw new UserError('That menu has been deleted. `rolemenu list` shows those that are left.');
    Object.assign(menu, change(menu));
  };

/** Stores a change, which the posted message then follows. Returns warnings for the answer. */
export async function changeMenu(
  context: ServerContext,
  number: number,
  change: (menu: Menu) => Partial<Menu>,
  options: ChangeSettingsOptions<void> = {},
): Promise<string[]> {
  return (await changeSettings(context, menuSettings, editOf(number, change), options)).warnings;
}

/** Keeps a menu whose message was deleted, so that it can be posted again. */
export function noteUnposted(guildId: string, { number, place }: Menu): Promise<void> {
  const text = `The message of role menu ${number} was deleted. \`rolemenu post ${number}\` brings it back, and \`rolemenu delete ${number}\` forgets it.`;
  return database.write(guildId, async (tx) => {
    const unpost = editOf(number, (now) =>
      now.place?.messageId === place?.messageId ? { place: null, lastChannelId: place?.channelId } : {},
    );
    await menuSettings.update(guildId, unpost, tx);
    await notifyAdmins(guildId, `message:${place?.messageId}`, text, tx);
  });
}

/**
 * Deletes a menu's former message, and returns a warning if that is out of reach. It may stay then, since its controls
 * answer that it is out of date.
 */
export async function deleteMenuMessage(guild: Guild, place: MessagePlace | null): Promise<string | undefined> {
  if (!place) return undefined;
  const message = await fetchMessage(guild, place);
  if (typeof message !== 'string') await message.delete();
  return message === 'closed'
    ? `I can't reach the old message, so delete it by hand: ${linkTo(guild.id, place)}`
    : undefined;
}

/** Posts a menu. The message that it had is out of date from then on. */
export async function postMenu(
  context: ServerContext,
  channel: GuildTextBasedChannel,
  menu: Menu,
): Promise<MessagePlace> {
  const { guild } = channel;
  const message = await show(guild, menu, (view) => send(channel, view));
  const place = { channelId: channel.id, messageId: message.id };
  await changeSettings(
    context,
    menuSettings,
    editOf(menu.number, () => ({ place, lastChannelId: undefined })),
  );
  return place;
}
