import { RESTJSONErrorCodes as Code, type Message } from 'discord.js';
import {
  botLacks,
  database,
  defineListener,
  holdsSecret,
  isDiscordError,
  isPluginOn,
  post,
  prefixesOf,
  sendDm,
} from 'porterbot';
import { holdsAddress } from '../address';
import { holdsCode } from '../code';
import { privacyWarning } from '../interaction-handlers/forms';
import { dmServerOf } from '../records/dm-server';
import { Attempts, DmServers, Proofs } from '../records/tables';
import { settings } from '../settings';

/** Someone who only quotes a lecturer's address is left alone: it has to be a member who is still to be verified. */
async function exposesSecret({ guildId, author, content, member }: Message<true>): Promise<boolean> {
  const memberKey = { guildId, userId: author.id };
  const { roleId, domains } = settings.get(guildId);
  if (await database.read(Attempts).existsBy(memberKey)) return true;
  if (member?.roles.cache.has(roleId ?? '') || (await database.read(Proofs).existsBy(memberKey))) return false;
  // The address or code stands alone, or after one word such as a command.
  const [first = '', second = first, ...more] = content.trim().split(/\s+/);
  const isAlone = more.length === 0 && (holdsCode(second) || holdsAddress(second, domains));
  return isAlone || database.read(DmServers).existsBy(memberKey);
}

async function remove(message: Message<true>): Promise<void> {
  if (!(await exposesSecret(message))) return;
  const { guildId, channelId, channel, author } = message;
  const mayDelete = botLacks(channel, ['ManageMessages']).length === 0;
  try {
    if (mayDelete) await message.delete();
  } catch (error) {
    // The message has been deleted already.
    if (!isDiscordError(error, Code.UnknownMessage)) throw error;
  }
  const warning = privacyWarning({ guildId, userId: author.id }, prefixesOf(guildId)[0] ?? '/', mayDelete);
  await post({ guildId, channelId, what: 'a warning about a private address' }, warning);
}

/** Deletes an address or a code that a channel shows. The core deletes the commands that are made to take one. */
function deleteIfExposed(message: Message<true>, isEdit: boolean): Promise<void> | undefined {
  const { roleId, domains } = settings.get(message.guildId);
  if (!roleId || message.author.bot) return undefined;
  if (!holdsCode(message.content) && !holdsAddress(message.content, domains)) return undefined;
  return isEdit || !holdsSecret(message) ? remove(message) : undefined;
}

// Not `chatMessage`, which leaves out `++verify sam@uni.example` and mistyped commands.
export const said = defineListener('messageCreate', (message) => message.inGuild() && deleteIfExposed(message, false));

export const edited = defineListener(
  'messageUpdate',
  (old, message) =>
    !message.partial && message.inGuild() && old.content !== message.content && deleteIfExposed(message, true),
);

/** An address or a code in a DM, without its command. */
export const bare = defineListener('chatMessage', (message) => (message.inGuild() ? undefined : hint(message)));

async function hint({ author, content }: Message): Promise<void> {
  const guildId = await dmServerOf(author.id);
  if (!guildId || !isPluginOn(guildId, 'verification')) return;
  if (holdsCode(content)) await sendDm(author.id, 'Put the command before it: `++code xxxx-yyyy-zzzz`.');
  else if (holdsAddress(content, settings.get(guildId).domains)) {
    await sendDm(author.id, 'Put the command before it: `++emailuser <name or address>`.');
  }
}
