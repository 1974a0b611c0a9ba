import { ChannelType, type GuildBasedChannel, type GuildMember } from 'discord.js';
import {
  anyChannel,
  defineCommand,
  duration,
  findService,
  HOUR,
  isObfuscated,
  list,
  listOf,
  MINUTE,
  moderationLog,
  permissionNames,
  plural,
  quote,
  timestamp,
  UserError,
  visibleTo,
  type Option,
  type ServerContext,
} from 'porterbot';
import { LONGEST_PAUSE, pauseInvites } from '../raids/invites';
import { closeChannels, lockedChannelsOf, restoreChannels, type Refusals } from '../raids/lockdown';
import { isOpen, LOCKING_NEEDS, type Lockable } from '../raids/lockdown-plan';

const MOST_NAMED = 20;

const channels = (description: string): Option<GuildBasedChannel[]> =>
  list(anyChannel({ description, optional: true }));

const mentions = (ids: readonly string[]): string =>
  listOf(
    ids.map((id) => `<#${id}>`),
    'and',
    MOST_NAMED,
  );

/** Whether the member could edit the channel's permissions by hand. */
const mayEdit = (member: GuildMember, channel: GuildBasedChannel): boolean =>
  channel.permissionsFor(member).has(['ViewChannel', 'ManageRoles']);

/** The named channels and those in named categories, or without any, all of the server's. */
function chosen({ guild }: ServerContext, named: readonly GuildBasedChannel[]): Lockable[] {
  const thread = named.find((channel) => channel.isThread());
  if (thread) throw new UserError(`${thread} is a thread, which has no permissions of its own. Name its channel.`);
  const ids = new Set<string | null>(named.map(({ id }) => id));
  return [...guild.channels.cache.values()].filter(
    (channel): channel is Lockable =>
      !channel.isThread() &&
      channel.type !== ChannelType.GuildCategory &&
      (ids.size === 0 || ids.has(channel.id) || ids.has(channel.parentId)),
  );
}

function refusalLines(refusals: Refusals, verb: string): string[] {
  const byCause = (cause: string): string[] => [...refusals.keys()].filter((id) => refusals.get(id) === cause);
  return [...new Set(refusals.values())].map((cause) => `⚠️ I could not ${verb} ${mentions(byCause(cause))}. ${cause}`);
}

const beyondYou = (count: number): string[] =>
  count > 0 ? [`I left ${plural(count, 'channel')} where you lack **View Channel** or **Manage Permissions**.`] : [];

async function logChange({ guildId, user }: ServerContext, what: string): Promise<void> {
  const text = `**${quote(user.displayName)}** (${quote(user.username)}, ${user.id}) ${what}.`;
  await findService(moderationLog, guildId)?.post(guildId, { text });
}

const start = defineCommand({
  description: 'Close channels to everyone but moderators',
  details: 'Members can still read. `lockdown end` restores the permissions that the channels had.',
  options: { channels: channels('Channels or categories. By default, all where members can post') },
  examples: ['#general #memes'],
  async run({ channels: named }, context) {
    const { guild, member } = context;
    const me = await guild.members.fetchMe();
    const locked = new Set((await lockedChannelsOf(guild.id)).map(({ channelId }) => channelId));
    const all = chosen(context, named);
    const wanted = all.filter((channel) => !isObfuscated(channel) && (locked.has(channel.id) || isOpen(channel)));
    const allowed = wanted.filter((channel) => mayEdit(member, channel));
    const possible = allowed.filter((channel) => channel.permissionsFor(me).has(LOCKING_NEEDS));

    context.progress(`Closing ${plural(possible.length, 'channel')}…`);
    const refusals = await closeChannels(member, possible);
    const closed = possible.map(({ id }) => id).filter((id) => !refusals.has(id));
    for (const { id } of allowed.filter((channel) => !possible.includes(channel))) {
      refusals.set(id, `I need ${permissionNames(LOCKING_NEEDS)} there.`);
    }
    const hidden = all.filter(isObfuscated).length;
    if (closed.length > 0) await logChange(context, `closed ${plural(closed.length, 'channel')} in a lockdown`);
    const nothing =
      wanted.length === 0 ? 'I found no channel there in which members can post.' : 'I closed no channel.';
    const lines = [
      closed.length > 0
        ? `I closed ${mentions(closed)}. \`${context.prefix}lockdown end\` restores the permissions.`
        : nothing,
      ...refusalLines(refusals, 'close'),
      ...beyondYou(wanted.length - allowed.length),
      ...(hidden > 0 ? [`I left ${plural(hidden, 'channel')} that I can't see.`] : []),
    ];
    await context.reply(lines.join('\n'));
  },
});

const end = defineCommand({
  description: 'Give closed channels their earlier permissions back',
  fallbackAliases: ['unlock'],
  options: { channels: channels('Channels or categories. By default, all that are closed') },
  async run({ channels: named }, context) {
    const { guild, member } = context;
    const picked = new Set(chosen(context, named).map(({ id }) => id));
    const locked = (await lockedChannelsOf(guild.id))
      .map(({ channelId }) => channelId)
      .filter((id) => named.length === 0 || picked.has(id));
    if (locked.length === 0) throw new UserError(`No channel ${named.length > 0 ? 'there ' : ''}is in a lockdown.`);
    const allowed = locked.filter((id) => {
      const channel = guild.channels.cache.get(id);
      return !channel || mayEdit(member, channel);
    });

    context.progress(`Restoring ${plural(allowed.length, 'channel')}…`);
    const refusals = await restoreChannels(member, allowed);
    const restored = allowed.filter((id) => !refusals.has(id) && guild.channels.cache.has(id));
    if (restored.length > 0) await logChange(context, `ended the lockdown of ${plural(restored.length, 'channel')}`);
    const lines = [
      restored.length > 0 ? `I restored the earlier permissions of ${mentions(restored)}.` : 'I restored no channel.',
      ...refusalLines(refusals, 'restore'),
      ...(refusals.size > 0 ? ['Run this again once that is mended.'] : []),
      ...beyondYou(locked.length - allowed.length),
    ];
    await context.reply(lines.join('\n'));
  },
});

const status = defineCommand({
  description: 'List the channels that a lockdown has closed',
  botNeeds: [],
  async run(_, context) {
    const locked = await lockedChannelsOf(context.guildId);
    const visible = (await visibleTo(context.member, locked, ({ channelId }) => channelId)).map(
      ({ channelId }) => channelId,
    );
    const unseen = locked.length - visible.length;
    const lines = [
      visible.length > 0 && `In a lockdown: ${listOf(visible.map((id) => `<#${id}>`))}.`,
      unseen > 0 && `In a lockdown, and deleted or hidden from you: ${plural(unseen, 'channel')}.`,
    ];
    await context.reply(lines.filter(Boolean).join('\n') || 'No channel is in a lockdown.');
  },
});

const invites = defineCommand({
  description: "Pause the server's invites, so that nobody can join",
  needs: ['ManageGuild'],
  botNeeds: [],
  options: {
    duration: duration({
      description: 'Up to 24 hours. An hour by default',
      default: HOUR,
      min: MINUTE,
      max: LONGEST_PAUSE,
    }),
  },
  async run({ duration }, context) {
    const until = timestamp(await pauseInvites(context.guild, duration), 'f');
    await logChange(context, `paused invites until ${until}`);
    await context.reply(`Invites are paused until ${until}. The server menu → Security Actions ends that earlier.`);
  },
});

export default defineCommand({
  description: 'Close channels or pause invites during a raid',
  replaceable: true,
  // Each channel then takes Manage Permissions there, as it would by hand.
  audience: ['admins', 'ManageRoles'],
  botNeeds: ['ManageRoles'],
  default: 'start',
  subcommands: { start, end, status, invites },
});
