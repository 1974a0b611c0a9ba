import {
  areDmsPaused,
  canPost,
  changeSettings,
  channel,
  choice,
  custom,
  defineCommand,
  post,
  role,
  sendDm,
  UserError,
  visibleTo,
  type ServerContext,
} from 'porterbot';
import { compose, personOf } from '../announce';
import { describe, welcomeSettings } from '../settings';
import type { Occasion } from '../tables';
import { confirm, PARTS, TEMPLATE } from './_set-up';

const NOTHING_SET = 'Nothing is set up. `setwelcome <channel>` starts greeting newcomers.';
const DMS_CLOSED = 'You take no DMs from me. Newcomers who do the same get none either.';
const DMS_PAUSED = 'Discord lets me open no new DMs just now. Try again in a few minutes.';

const show = defineCommand({
  description: 'Show how newcomers are received',
  async run(_, context) {
    const settings = welcomeSettings.get(context.guildId);
    const channelIds = [settings.channelId, settings.farewellChannelId].filter((id) => id !== null);
    const visibleIds = await visibleTo(context.member, channelIds, (id) => id);
    await context.reply(describe(settings, visibleIds).join('\n') || NOTHING_SET);
  },
});

const dm = defineCommand({
  description: 'Send each newcomer a DM',
  examples: ['Welcome to {server}! Please read the rules.'],
  options: { message: custom(TEMPLATE) },
  async run({ message }, context) {
    if (message.toLowerCase() === 'off') throw new UserError('To stop the DM, use `welcome off dm`.');
    await changeSettings(context, welcomeSettings, (draft) => (draft.dm = message));
    await confirm(context, 'I will send newcomers this DM:', { occasion: 'greeting', template: message });
  },
});

const farewell = defineCommand({
  description: 'Say in a channel when members leave',
  examples: ['#welcome', '#welcome {user} left. We are {count} now.'],
  options: {
    channel: channel({ description: 'Where to say it', use: 'post' }),
    message: custom({ ...TEMPLATE, optional: true }),
  },
  async run(values, context) {
    const { result: template } = await changeSettings(context, welcomeSettings, (draft) => {
      draft.farewellChannelId = values.channel.id;
      return (draft.farewell = values.message ?? draft.farewell);
    });
    const answer = `I will say farewell in <#${values.channel.id}>, like this:`;
    await confirm(context, answer, { occasion: 'farewell', template, channel: values.channel });
  },
});

const after = defineCommand({
  description: 'Greet members only once they have a role, or with no role on joining',
  examples: ['Verified'],
  options: { role: role({ description: 'The role to wait for', use: 'name', optional: true }) },
  async run(values, context) {
    const roleId = values.role && values.role.id !== context.guildId ? values.role.id : null;
    const { result: greets } = await changeSettings(context, welcomeSettings, (draft) => {
      draft.afterRoleId = roleId;
      return draft.channelId ?? draft.dm;
    });
    const when = roleId ? `once they have <@&${roleId}>` : 'when they join';
    await context.reply(`Members are greeted ${when}.${greets ? '' : ' `setwelcome <channel>` says where.'}`);
  },
});

async function tryPosting(
  { guild, member, user }: ServerContext,
  occasion: Occasion,
  channelId: string,
): Promise<string> {
  if (!(await canPost(member, channelId)))
    return `⚠️ You can't post in <#${channelId}>, so I left out the ${occasion}. Ask someone who can.`;
  const message = compose(guild, occasion, welcomeSettings.get(guild.id)[occasion], [personOf(user)]);
  return (await post({ guildId: guild.id, channelId, what: `the ${occasion}` }, message))
    ? `I posted the ${occasion} in <#${channelId}>.`
    : `⚠️ I could not post the ${occasion} in <#${channelId}>. It has to exist, and I need **View Channel** and **Send Messages** there.`;
}

const test = defineCommand({
  description: 'Send the greeting, the DM and the farewell as if they were for you',
  async run(_, context) {
    const { guild, user } = context;
    const { channelId, farewellChannelId, dm: template } = welcomeSettings.get(guild.id);
    const lines: string[] = [];
    if (channelId) lines.push(await tryPosting(context, 'greeting', channelId));
    if (template) {
      const sent = await sendDm(user.id, compose(guild, 'greeting', template, [personOf(user)]), { urgent: true });
      lines.push(sent ? 'I sent you the DM.' : `⚠️ ${areDmsPaused() ? DMS_PAUSED : DMS_CLOSED}`);
    }
    if (farewellChannelId) lines.push(await tryPosting(context, 'farewell', farewellChannelId));
    await context.reply(lines.join('\n') || NOTHING_SET);
  },
});

const off = defineCommand({
  description: 'Stop the greeting, the DM and the farewell, or one of them',
  examples: ['farewell'],
  options: { part: choice({ description: 'Only this', choices: ['greeting', 'dm', 'farewell'], optional: true }) },
  async run({ part }, context) {
    await changeSettings(context, welcomeSettings, (draft) => {
      for (const field of part ? [PARTS[part]] : Object.values(PARTS)) draft[field] = null;
    });
    await context.reply(
      part ? `The ${part === 'dm' ? 'DM' : part} is off.` : 'The greeting, the DM and the farewell are off.',
    );
  },
});

export default defineCommand({
  description: 'Try out or change how newcomers are received',
  audience: 'controllers',
  default: 'show',
  subcommands: { show, test, dm, farewell, after, off },
});
