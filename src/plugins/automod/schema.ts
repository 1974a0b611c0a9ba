import { DAY, HOUR, MINUTE, SECOND, setting, z, type View } from 'porterbot';
import { ACTIONS, type Action } from './actions';
import { LONGEST_MUTE, LONGEST_WINDOW, MOST_COUNTED, MOST_LISTED } from './limits';
import { raidSettings } from './raids/settings';

const exemptions = {
  exemptRoles: z.array(setting.role()).max(100).default([]).describe('Roles whose members are left alone'),
  exemptChannels: z
    .array(setting.channel())
    .max(200)
    .default([])
    .describe('Channels and categories that are left alone, with their threads'),
};

type CommonFields = typeof exemptions & {
  enabled: z.ZodDefault<z.ZodBoolean>;
  action: z.ZodDefault<z.ZodEnum<{ [Name in Action]: Name }>>;
  muteFor: z.ZodDefault<z.ZodInt>;
};

const common = (action: Action, muteFor: number): CommonFields => ({
  enabled: z.boolean().default(true).describe('Whether the rule runs'),
  action: z.enum(ACTIONS).default(action).describe('What the rule does. Each but report also deletes'),
  muteFor: setting.duration({ min: SECOND, max: LONGEST_MUTE }).default(muteFor).describe('How long a mute lasts'),
  ...exemptions,
});

const COUNT_RANGE = `That can be from 2 to ${MOST_COUNTED}.`;
const LENGTH_RANGE = 'That can be from 1 to 2,000.';

const count = (usual: number, description: string): z.ZodDefault<z.ZodInt> =>
  z.int().min(2, COUNT_RANGE).max(MOST_COUNTED, COUNT_RANGE).default(usual).describe(description);

const period = (usual: number, description: string): z.ZodDefault<z.ZodInt> =>
  setting.duration({ min: SECOND, max: LONGEST_WINDOW }).default(usual).describe(description);

const domains = (description: string): z.ZodDefault<z.ZodArray<z.ZodString>> =>
  z
    .array(
      z
        .string()
        .max(253)
        .regex(/^[a-z\d_-]+(?:\.[a-z\d_-]+)+$/, 'Write a domain in lower case, like `example.com`.'),
    )
    .max(MOST_LISTED, `A list holds at most ${MOST_LISTED} domains.`)
    .default([])
    .describe(description);

export const schema = z.object({
  mode: z.enum(['off', 'watch', 'on']).default('off').describe('With watch, automod only reports. With on, it acts'),
  exemptModerators: z.boolean().default(true).describe('Whether moderators and admins are left alone'),
  exemptBots: z.boolean().default(true).describe('Whether bots and webhooks are left alone'),
  ...exemptions,
  crossposting: z
    .object({
      ...common('mute', HOUR),
      channels: count(3, 'In how many channels the same text or image must stand'),
      within: period(20 * SECOND, 'Within what time'),
      minLength: z
        .int()
        .min(1, LENGTH_RANGE)
        .max(2000, LENGTH_RANGE)
        .default(20)
        .describe('Shorter texts count only with a link or @everyone'),
    })
    .prefault({})
    .describe('One text or image in several channels'),
  trap: z
    .object({
      ...common('mute', DAY),
      channel: setting.channel({ use: 'read' }).nullable().default(null).describe('The channel where nobody may post'),
      purge: period(LONGEST_WINDOW, "How far back the member's messages are deleted"),
    })
    .prefault({})
    .describe('A channel that only a spammer posts in'),
  words: z
    .object({
      ...common('delete', 10 * MINUTE),
      allowed: z
        .array(z.string().min(1).max(100))
        .max(MOST_LISTED, `At most ${MOST_LISTED} words can be allowed.`)
        .default([])
        .describe('Words that are innocent although an entry of the list fits them'),
      mirror: z.boolean().default(false).describe("Whether the list is copied into Discord's own AutoMod"),
    })
    .prefault({})
    .describe('Banned words and phrases'),
  links: z
    .object({
      ...common('delete', HOUR),
      allowed: domains('Domains that are always let through, with their subdomains'),
      denied: domains('Domains that are never let through, with their subdomains'),
      invites: z.boolean().default(true).describe('Whether invites to other servers are stopped'),
      masked: z.boolean().default(true).describe('Whether a link whose text names another site is stopped'),
      imitations: z.boolean().default(true).describe('Whether imitations of known domains are stopped'),
      unlisted: z.boolean().default(false).describe('Whether every link that is not on the allow list is stopped'),
    })
    .prefault({})
    .describe('Scam links, denied domains and invites'),
  floods: z
    .object({
      ...common('mute', 10 * MINUTE),
      messages: count(10, 'How many messages make a flood'),
      pastedLines: count(60, 'How many make one if they read like a pasted log'),
      within: period(10 * SECOND, 'Within what time messages are counted'),
      repeats: count(5, 'How many copies of one message make a flood'),
      mentions: count(10, 'How many mentions make a flood'),
      repeatsWithin: period(30 * SECOND, 'Within what time repeats and mentions are counted'),
    })
    .prefault({})
    .describe('Many messages, repeats or mentions in a short time'),
  raids: raidSettings,
});

export type AutomodSettings = z.output<typeof schema>;
export type Config = View<AutomodSettings>;
