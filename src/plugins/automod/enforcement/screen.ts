import type { GuildBasedChannel, GuildMember, Message, PartialMessage } from 'discord.js';
import {
  conceal,
  discordNow,
  MINUTE,
  moderationIncidents,
  prefixesOf,
  refusalToUse,
  requireService,
  type Evidence,
  type Speaker,
} from 'porterbot';
import type { Hit } from '../post';
import type { Config } from '../schema';
import { settings } from '../settings';
import { loadedWords, loadWords } from '../words/store';
import type { WordList } from '../words/word-list';
import { withoutExempt } from './exemptions';
import { REASONS } from './incident-text';
import { handleOffence } from './incidents';
import { withoutOwnInvites } from './invites';
import { judgeOf } from './judges';
import { postOf, postOfText, textOf } from './read-message';

/** A pin or a link's preview is an update too, but no edit. */
function isEdit(message: Message, before: Message | PartialMessage): boolean {
  if (!before.partial) return textOf(before) !== textOf(message);
  return message.editedTimestamp !== null && discordNow() - message.editedTimestamp < MINUTE;
}

/** Whoever keeps the lists has to name what is on them. */
function keepsLists({ content, member, guildId, channel }: Message<true>): boolean {
  const isCall = prefixesOf(guildId).some((prefix) =>
    content.toLowerCase().startsWith(`${prefix.toLowerCase()}automod `),
  );
  return isCall && member !== null && refusalToUse(member, 'automod words add', channel) === undefined;
}

function act(message: Message<true>, hits: Hit[], config: Config): boolean {
  const { guild, author: user, webhookId, id, channelId } = message;
  const evidence = requireService(moderationIncidents, guild.id).evidenceOf.bind(undefined, message);
  return handleOffence({ guild, user, isLiable: !webhookId, hits, message: { id, channelId }, evidence }, config);
}

function judgeMessage(
  message: Message<true>,
  edited: boolean,
  config: Config,
  list: WordList,
): boolean | Promise<boolean> {
  const found = judgeOf(message.guildId).judge(postOf(message, edited), config, list);
  return found !== undefined && actOnHits(message, found, config);
}

function actOnHits(message: Message<true>, found: Hit[], config: Config): boolean | Promise<boolean> {
  const hits = keepsLists(message) ? [] : withoutExempt(found, message.member, config);
  // What another rule stops need not wait for Discord to say where an invite leads.
  const certain = hits.filter(({ invites }) => !invites);
  const isRemoved = act(message, certain, config);
  if (isRemoved || certain.length === hits.length) return isRemoved;
  const invites = hits.filter((hit) => hit.invites);
  return withoutOwnInvites(invites, message.guild, message.author.id).then((foreign) => act(message, foreign, config));
}

export function screenMessage(message: Message<true>, before?: Message | PartialMessage): boolean | Promise<boolean> {
  const config = settings.get(message.guildId);
  if (config.mode === 'off' || (config.exemptBots && (message.author.bot || message.webhookId))) return false;
  if (before && !isEdit(message, before)) return false;
  const list = loadedWords(message.guildId);
  return list
    ? judgeMessage(message, Boolean(before), config, list)
    : judgeOnceLoaded(message, Boolean(before), config);
}

const judgeOnceLoaded = async (message: Message<true>, edited: boolean, config: Config): Promise<boolean> =>
  judgeMessage(message, edited, config, await loadWords(message.guildId));

/** The rules that a member's text breaks, where it is no message. */
export async function hitsIn(text: string, member: GuildMember, channel: GuildBasedChannel): Promise<Hit[]> {
  const { guild } = member;
  const config = settings.get(guild.id);
  if (config.mode === 'off' || (config.exemptBots && member.user.bot)) return [];
  const post = postOfText(text, channel, member.id, discordNow());
  const hits = judgeOf(guild.id).judgeText(post, config, await loadWords(guild.id)) ?? [];
  return withoutOwnInvites(withoutExempt(hits, member, config), guild, member.id);
}

export async function screenText(text: string, { member, channel }: Speaker): Promise<string | undefined> {
  const { guild, user } = member;
  const hits = await hitsIn(text, member, channel);
  const evidence = (): Evidence => ({ channel, texts: { Text: conceal(text, guild.id) }, authorId: user.id });
  const note = `They asked me to post it in ${channel}.`;
  const isRefused = handleOffence({ guild, user, isLiable: true, hits, evidence, note }, settings.get(guild.id));
  return isRefused && hits[0] ? `I won't post that: it holds ${REASONS[hits[0].rule]}.` : undefined;
}
