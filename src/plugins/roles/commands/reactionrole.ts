import { RESTJSONErrorCodes as Code, type Guild, type Message } from 'discord.js';
import {
  assertMayRead,
  botLacks,
  canRead,
  changeSettings,
  choice,
  custom,
  defineCommand,
  forceOption,
  isDiscordError,
  plural,
  role,
  UserError,
  visibleTo,
  type ServerContext,
} from 'porterbot';
import { emojiKey, emojiMarkup } from '../emoji';
import { UNAVAILABLE_REASONS, fetchMessage } from '../fetch-message';
import { linkTo, type MessageReference } from '../link';
import { bind, addBotReaction } from '../reactions/bind';
import { MODE_WORDS, MODES, type Binding } from '../reactions/binding';
import { removeReaction } from '../reactions/grant-role';
import { assertMayReact } from '../reactions/guards';
import { bindingsOn, reactionSettings, takeOut } from '../reactions/settings';
import { isArchived, unarchive } from '../unarchive';
import { leftOut, readEmoji, readReference, withWarnings } from './_options';

const message = custom({ description: "The message's link", parse: readReference });
const EXAMPLE = 'https://discord.com/channels/1/2/3';

async function messageAt(reference: MessageReference, context: ServerContext): Promise<Message<true>> {
  const { guild, member } = context;
  const { messageId } = reference;
  const channelId = reference.channelId ?? bindingsOn(guild.id, messageId)[0]?.channelId ?? context.channel.id;
  const channel = await guild.client.channels.fetch(channelId).catch((error: unknown) => {
    if (!isDiscordError(error, Code.UnknownChannel, Code.MissingAccess)) throw error;
  });
  const isHere = channel && !channel.isDMBased() && channel.guildId === guild.id;
  if (!isHere || !(await canRead(member, channel))) {
    throw new UserError(
      "That message is not in a channel here that you and I can read. Check the link, and the channel's permissions.",
    );
  }
  const found = await fetchMessage(guild, { channelId, messageId });
  if (found === 'deleted') throw new UserError(`I found no such message in <#${channelId}>. Copy its link again.`);
  if (typeof found === 'string') throw new UserError(`That message ${UNAVAILABLE_REASONS[found]}`);
  return found;
}

const add = defineCommand({
  description: 'Give a role to whoever reacts to a message with an emoji',
  details:
    'Modes: `ordinary` takes the role when the reaction is removed; `keep` never takes it; of the `group` roles on one message, a member holds one.',
  examples: [`${EXAMPLE} 🎲 Board games`, `${EXAMPLE} ✅ Guest keep`],
  options: {
    message,
    emoji: custom({ description: 'The emoji to react with', parse: readEmoji }),
    role: role({ description: 'The role to give', use: 'give' }),
    mode: choice({ description: 'Ordinary, kept once given, or one of a group', choices: MODES, default: 'ordinary' }),
    force: forceOption,
  },
  async run(values, context) {
    const { emoji, mode, force } = values;
    const target = await messageAt(values.message, context);
    const place = { channelId: target.channelId, messageId: target.id };
    const binding = { ...place, key: emojiKey(emoji), emoji: emojiMarkup(emoji), roleId: values.role.id, mode };
    await assertMayReact(context, target, binding.key);
    await unarchive(target.channel);
    const { old, warnings } = await bind(context, binding, force);
    const replaced = old && old.roleId !== binding.roleId ? ` It no longer gives <@&${old.roleId}>.` : '';
    const isUntidy = mode === 'group' && botLacks(target.channel, ['ManageMessages']).length > 0;
    await context.reply(
      withWarnings(
        `${binding.emoji} on ${target.url} now gives <@&${binding.roleId}> (${MODE_WORDS[mode]}).${replaced}`,
        ...warnings,
        await addBotReaction(target, binding),
        isUntidy && "Without **Manage Messages** there, I swap a member's role but leave their old reaction.",
      ),
    );
  },
});

function describe(guild: Guild, { emoji, roleId, mode }: Binding): string {
  return guild.roles.cache.has(roleId)
    ? `- ${emoji} <@&${roleId}> (${MODE_WORDS[mode]})`
    : `- ${emoji} ⚠️ its role (id ${roleId}) was deleted`;
}

function flagOf(guild: Guild, { channelId }: Binding): string {
  const channel = guild.channels.cache.get(channelId);
  if (!channel) return ' ⚠️ its channel was deleted, or is a thread that is hidden from me';
  if (botLacks(channel, ['ReadMessageHistory']).length > 0) return ' ⚠️ its channel is closed to me';
  return isArchived(channel) ? ' ⚠️ its thread is archived, so nobody can react' : '';
}

const list = defineCommand({
  description: "List this server's reaction roles",
  async run(_, context) {
    const { guild, member } = context;
    const { bindings } = reactionSettings.get(guild.id);
    const readable = await visibleTo(member, bindings, ({ channelId }) => channelId, canRead);
    const places = new Map(readable.map((binding) => [binding.messageId, binding]));
    const lines = [...places.values()].flatMap((place) => [
      linkTo(guild.id, place) + flagOf(guild, place),
      ...bindingsOn(guild.id, place.messageId).map((binding) => describe(guild, binding)),
    ]);
    lines.push(...leftOut(bindings.length - readable.length, 'reaction role'));
    return context.reply(lines.join('\n') || 'There are no reaction roles. `reactionrole add` makes one.');
  },
});

const remove = defineCommand({
  description: "Remove a message's reaction roles, or that of one emoji. Members keep their roles",
  examples: [`${EXAMPLE} 🎲`, EXAMPLE],
  options: { message, emoji: custom({ description: 'Only this emoji', parse: readEmoji, optional: true }) },
  async run({ message: { messageId }, emoji }, context) {
    const [place] = bindingsOn(context.guildId, messageId);
    const none = 'There is no such reaction role. `reactionrole list` shows them all.';
    if (!place) throw new UserError(none);
    await assertMayRead(context, place.channelId);
    const { result: removed } = await changeSettings(context, reactionSettings, (draft) =>
      takeOut(draft, (binding) => binding.messageId === messageId && (!emoji || binding.key === emojiKey(emoji))),
    );
    if (removed.length === 0) throw new UserError(none);
    let stays = false;
    for (const binding of removed) {
      if (!(await removeReaction(context.guild, binding, context.client.user.id))) stays = true;
    }
    await context.reply(
      withWarnings(
        `Removed ${plural(removed.length, 'reaction role')}. Members keep the roles that they have.`,
        stays &&
          context.guild.channels.cache.has(place.channelId) &&
          'I could not take my reaction off, as that place is archived or closed to me. It no longer gives a role.',
      ),
    );
  },
});

export default defineCommand({
  description: 'Give roles for reactions to a message',
  audience: 'controllers',
  default: 'list',
  subcommands: { add, list, remove },
});
