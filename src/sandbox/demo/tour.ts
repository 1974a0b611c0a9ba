import type { Deployment } from '../deployment';
import { dmWith } from '../discord/channels';
import { join } from '../discord/members';
import { sendMessage } from '../discord/messages';
import type { Channel, User } from '../discord/model';
import { can } from '../discord/permissions';
import { react } from '../discord/reactions';
import { forbid } from '../discord/slash';
import type { Result } from '../web/protocol';
import { withMarkup } from '../web/mention-markup';
import { admitNewcomer, type ChannelName, type Demo } from './server';

export interface Step {
  label: string;
  /** Who acts. The page then switches to that person, in the channel `in`. */
  as: keyof Demo['people'];
  in: ChannelName | 'dm';
  /** The message that the person sends. */
  says?: string;
  /** Shown under the label. */
  note?: string;
  /** Any other action of the step. It may return the text to send. */
  does?(deployment: Deployment): string | void | Promise<void>;
}

function newcomerOf({ demo }: Deployment): User {
  const { newcomer } = demo.people;
  return newcomer && demo.guild.members.has(newcomer.id) ? newcomer : forbid('First join as a newcomer.');
}

function latestCode({ inbox }: Deployment): string {
  const code = /\b\w{4}-\w{4}-\w{4}\b/.exec(inbox.mails.at(-1)?.text ?? '');
  return code?.[0] ?? forbid('No code has come yet. Ask for one first.');
}

/** A verified member's account posts one scam in each channel that it can, a moment apart. */
async function stealAccount(deployment: Deployment): Promise<void> {
  const { discord, demo } = deployment;
  const { verify, general, roles, network } = demo.channels;
  const victim = discord.world.createUser('Stolen Account');
  join(discord.world, demo.guild, victim, { roles: [demo.roles.verified.id] });
  for (const channel of [general, roles, network, verify]) {
    await deployment.settle();
    if (!can(victim, 'SendMessages', channel)) continue;
    sendMessage(discord.world, victim, channel, {
      content: '@everyone I am giving away my old laptop, first to DM me gets it',
    });
  }
  await deployment.settle();
}

const step = (as: Step['as'], where: Step['in'], label: string, says: string): Step => ({ as, in: where, label, says });

export const TOUR: Record<string, Step[]> = {
  'Teach a reply': [
    step('controller', 'general', 'Teach it', '?add "web chall" "Have you checked robots.txt?"'),
    step('member', 'general', 'Set it off', 'stuck on a web chall'),
    step('member', 'general', 'See what it knows', '?list'),
  ],
  'Be refused, and ask why': [
    step('member', 'general', 'Try to teach it', '?add tea "Milk first."'),
    step('admin', 'general', 'Ask why', '!access why @Demo Member sass add'),
  ],
  'Join and verify': [
    {
      label: 'Join as a newcomer',
      as: 'newcomer',
      in: 'rules',
      does: ({ discord, demo }) => void admitNewcomer(discord.world, demo),
    },
    {
      label: 'React to the rules',
      note: 'The ✅ makes you a Guest',
      as: 'newcomer',
      in: 'rules',
      does: (deployment) =>
        react(deployment.discord.world, newcomerOf(deployment), deployment.demo.rules, { id: null, name: '✅' }),
    },
    step('newcomer', 'verify', 'Ask to be verified', '++verify'),
    {
      label: 'Give an address',
      note: 'The mail arrives in the Inbox, above',
      as: 'newcomer',
      in: 'dm',
      does: (deployment) => `++emailuser ${newcomerOf(deployment).username}`,
    },
    {
      label: 'Send the code',
      note: 'Or copy it from the mail yourself',
      as: 'newcomer',
      in: 'dm',
      does: (deployment) => `++code ${latestCode(deployment)}`,
    },
    { label: 'Be welcomed', as: 'newcomer', in: 'welcome' },
    { label: 'Pick a role', note: 'Press a button of the menu', as: 'newcomer', in: 'roles' },
  ],
  'Or sign in, with no mail': [
    {
      label: 'Join as another guest',
      note: 'Press Sign in, and follow the link. Any name will do, and the group students earns a role',
      as: 'newcomer',
      in: 'verify',
      async does(deployment) {
        const { discord, demo } = deployment;
        react(discord.world, admitNewcomer(discord.world, demo), demo.rules, { id: null, name: '✅' });
        await deployment.settle();
      },
    },
  ],
  'Run the place': [
    step('controller', 'general', 'Warn someone', '!warn @Demo Member No spoilers, please'),
    step('controller', 'log', 'Read their record', '!cases @Demo Member'),
    step('member', 'general', 'Start a poll', '!poll "Pizza on Friday?"'),
    step('member', 'general', 'Roll dice', '!roll 2d6+1'),
    step('member', 'general', 'Count heads', '!stats'),
  ],
  'Stop a scam': [
    {
      label: 'Have an account stolen',
      note: 'It posts in every channel. Its copies go, it is muted, and the log has one entry',
      as: 'controller',
      in: 'log',
      does: stealAccount,
    },
    step('controller', 'log', 'Try a link', '!automod test Free Nitro at https://dlscord.example/gift'),
  ],
  'Ask NetBox': [
    step('controller', 'network', 'Search', 'search edge'),
    step('controller', 'network', 'Follow a cable', '!netbox trace edge-1 xe-0/1/0'),
    {
      label: 'Change a device',
      note: 'NetBox tells the bot, which posts it',
      as: 'controller',
      in: 'feed',
      does: ({ netbox }) =>
        netbox?.edit(
          'dcim/devices',
          { name: 'edge-2' },
          { description: `Inspected at ${new Date().toTimeString().slice(0, 8)}` },
        ),
    },
  ],
  'Find the split VLAN': [
    step('controller', 'network', 'Scan six switches', '!topology scan'),
    step('controller', 'network', 'Look for faults', '!topology check'),
    step('controller', 'network', 'Draw VLAN 10', '!topology map 10'),
    step('controller', 'network', 'Find the port of an address', '!topology locate 10.0.2.5'),
  ],
  'Use the web console': [
    {
      label: 'Ask for a link',
      note: 'Open it to see the settings, keywords, cases and map',
      as: 'admin',
      in: 'dm',
      does: ({ discord, demo }) =>
        void sendMessage(discord.world, demo.people.admin, demo.channels.setUp, { content: '!console' }),
    },
  ],
};

/**
 * Runs a tour step, and returns the user and channel to show. It first waits for the bot to finish the previous step.
 */
export async function takeStep(deployment: Deployment, label: string): Promise<Result> {
  const { demo, discord } = deployment;
  const steps = Object.values(TOUR).flat();
  const taken = steps.find((one) => one.label === label) ?? forbid('The tour has no such step.');
  await deployment.settle();
  const content = (await taken.does?.(deployment)) ?? taken.says;
  const user = taken.as === 'newcomer' ? newcomerOf(deployment) : demo.people[taken.as];
  const channel: Channel = taken.in === 'dm' ? dmWith(discord.world, user) : demo.channels[taken.in];
  if (!demo.guild.members.has(user.id))
    forbid(`${user.globalName} is no longer in the server. Become them and rejoin, or start over from the Log.`);
  if (!can(user, 'ViewChannel', channel))
    forbid(`${user.globalName} cannot see #${channel.name}. Take the steps in order.`);
  if (content) sendMessage(discord.world, user, channel, { content: withMarkup(content, demo.guild) });
  return { user: user.id, channel: channel.id };
}
