import {
  ApplicationCommandOptionType as Type,
  ChannelType,
  RESTJSONErrorCodes as Code,
  type CommandInteractionOption,
  type GuildBasedChannel,
  type GuildMember,
  type GuildTextBasedChannel,
  type Role,
  type User,
} from 'discord.js';
import { assertMayPost, fetchChannel, hiddenFromBot, isListedFor } from '../../discord/channels';
import { isDiscordError } from '../../discord/errors';
import { isObfuscated } from '../../discord/obfuscation';
import { assertCanAssign } from '../../discord/ranks';
import { UserError } from '../../errors';
import { findChannel, findMember, findRole, idIn, looksLikeId, serverOf } from './lookup';
import { Mismatch, optionKind, type Asker } from './option';
import { shown } from './plain';

const notFound = (kind: string, typed: string): Mismatch =>
  new Mismatch(`I found no ${kind} ${shown(typed)} here. Use a mention, an id or the whole name.`);

/** A member of the server, by mention, id or name. */
export const member = optionKind<GuildMember>(() => ({
  slash: { type: Type.User },
  takes: 'words',
  async parse(typed, asker) {
    const found = await findMember(asker, typed);
    if (!found) throw notFound('member', typed);
    return found;
  },
}));

async function parseUser(typed: string, asker: Asker): Promise<User> {
  const id = looksLikeId(typed) && idIn(typed, '@');
  try {
    const found = id ? await asker.user.client.users.fetch(id) : (await findMember(asker, typed))?.user;
    if (found) return found;
  } catch (error) {
    if (!isDiscordError(error, Code.UnknownUser)) throw error;
  }
  throw notFound('user', typed);
}

/** A member by name, or any Discord user by mention or id. */
export const user = optionKind<User>(() => ({
  slash: { type: Type.User },
  takes: 'words',
  parse: parseUser,
  fromSlash: (option: CommandInteractionOption, asker) => option.user ?? parseUser(String(option.value), asker),
}));

interface RoleUse {
  /**
   * With `give`, the asker must outrank the role, and it must carry no moderating power. With `name`, the default, the
   * command only refers to it.
   */
  use?: 'give' | 'name';
}

/** A role of the server, by mention, id or name. */
export const role = optionKind<Role, RoleUse>(({ use }) => ({
  slash: { type: Type.Role },
  takes: 'words',
  parse(typed, asker) {
    const found = findRole(serverOf(asker), typed);
    if (!found) throw notFound('role', typed);
    if (use === 'give' && asker.member) assertCanAssign(asker.member, found);
    return found;
  },
}));

/** The id of a role, which may have been deleted: for taking one out of a setting. */
export const roleId = optionKind<string>(() => ({
  slash: { type: Type.String },
  takes: 'words',
  parse(typed, asker) {
    const id = (looksLikeId(typed) && idIn(typed, '@&')) || findRole(serverOf(asker), typed)?.id;
    if (!id) throw notFound('role', typed);
    return id;
  },
}));

const TEXT_TYPES = [
  ChannelType.GuildText,
  ChannelType.GuildAnnouncement,
  ChannelType.GuildVoice,
  ChannelType.PublicThread,
  ChannelType.PrivateThread,
  ChannelType.AnnouncementThread,
] as const;

const takesText = (found: GuildBasedChannel): found is GuildTextBasedChannel => found.isTextBased();

interface ChannelUse {
  /** With `post`, the asker must be able to post there. With `name`, the default, they only have to see it. */
  use?: 'post' | 'name';
}

/** A private thread that the asker is not in is treated like any other channel that is hidden from them. */
async function visibleChannel(
  typed: string,
  asker: Asker,
  fits?: (channel: GuildBasedChannel) => boolean,
): Promise<GuildBasedChannel> {
  const id = looksLikeId(typed) ? idIn(typed, '#') : undefined;
  // This brings an archived thread into the cache.
  if (id) await fetchChannel(serverOf(asker), id);
  const found = findChannel(asker, typed, fits);
  if (found && asker.member && (await isListedFor(asker.member, found))) return found;
  const meant = serverOf(asker).channels.cache.get(id ?? '');
  throw meant && isObfuscated(meant) ? new UserError(hiddenFromBot(meant.id)) : notFound('channel', typed);
}

/** A channel or thread of the server that takes messages and that the asker can see, by mention, id or name. */
export const channel = optionKind<GuildTextBasedChannel, ChannelUse>(({ use }) => ({
  slash: { type: Type.Channel, channel_types: [...TEXT_TYPES] },
  takes: 'words',
  async parse(typed, asker) {
    const found = await visibleChannel(typed, asker, takesText);
    if (!takesText(found)) throw new UserError(`<#${found.id}> takes no messages. Choose a text channel.`);
    if (use === 'post' && asker.member) await assertMayPost({ member: asker.member }, found);
    return found;
  },
}));

/** Like {@link channel}, but also a forum or a category. */
export const anyChannel = optionKind<GuildBasedChannel>(() => ({
  slash: { type: Type.Channel },
  takes: 'words',
  parse: visibleChannel,
}));
