import type { GuildMember, GuildTextBasedChannel } from 'discord.js';
import {
  assertMayPost,
  botLacks,
  canRead,
  clip,
  code,
  custom,
  matching,
  Mismatch,
  permissionNames,
  UserError,
  visibleTo,
  type ServerContext,
} from 'porterbot';
import { UNAVAILABLE_REASONS, fetchMessage } from '../fetch-message';
import { parseReference } from '../link';
import type { Menu } from '../menus/menu';
import { menusOf } from '../menus/settings';
import { unarchive } from '../unarchive';

/** Those of the menus that the member could read by hand. */
export const readableMenus = async (member: GuildMember | null, menus: readonly Menu[]): Promise<Menu[]> =>
  member ? visibleTo(member, menus, ({ place, lastChannelId }) => place?.channelId ?? lastChannelId, canRead) : [];

export const menu = custom({
  description: "The menu's number, or its message's link",
  async parse(typed, { guild, member }) {
    const messageId = parseReference(typed)?.messageId;
    const meant = menusOf(guild?.id ?? '').filter(({ number, place }) =>
      messageId ? place?.messageId === messageId : String(number) === /^#?(\d+)(?::|$)/.exec(typed)?.[1],
    );
    const [found] = await readableMenus(member, meant);
    if (found) return found;
    throw new Mismatch(
      `There is no menu ${code(clip(typed, 80))} in a channel that you and I can read. \`rolemenu list\` shows their numbers.`,
    );
  },
  async suggest(typed, { guild, member }) {
    const menus = await readableMenus(member, menusOf(guild?.id ?? ''));
    return matching(
      menus.map(({ number, title }) => clip(`${number}: ${title.replace(/\s+/g, ' ')}`, 100)),
      typed,
    );
  },
});

/** The settings' own guard, for a command that does something at Discord before it stores its change. */
export async function assertMayChange(context: ServerContext, { place }: Menu): Promise<void> {
  if (place) await assertMayPost(context, place.channelId);
}

/** Refuses unless the menu's message can follow a change. An archived thread is reopened for that. */
export async function prepareEdit({ guild }: ServerContext, { number, place }: Menu): Promise<void> {
  const message = place && (await fetchMessage(guild, place));
  if (message === 'closed') throw new UserError(`Role menu ${number} ${UNAVAILABLE_REASONS.closed}`);
  if (message && typeof message !== 'string') await unarchive(message.channel);
}

export async function assertCanPost(context: ServerContext, target: GuildTextBasedChannel): Promise<void> {
  await assertMayPost(context, target);
  const toUnlock = target.isThread() && target.locked ? (['ManageThreads'] as const) : [];
  const lacking = botLacks(target, ['ViewChannel', 'SendMessages', 'ReadMessageHistory', ...toUnlock]);
  if (lacking.length > 0) throw new UserError(`Give me ${permissionNames(lacking)} in <#${target.id}> first.`);
}
