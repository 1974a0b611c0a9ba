import {
  assertMayPost,
  clip,
  code,
  defineSettings,
  listOf,
  setting,
  z,
  type RoleSource,
  type SettingsChange,
  type View,
} from 'porterbot';
import { DEFAULT_FAREWELL, DEFAULT_GREETING, MAX_TEMPLATE_LENGTH } from './template';

export const AUTOROLE_SOURCE: RoleSource = { plugin: 'welcome', id: 'autorole', label: 'the autorole' };

const MAX_ROLES = 10;

const template = z.string().min(1).max(MAX_TEMPLATE_LENGTH);

const schema = z.object({
  channelId: setting.channel({ use: 'post' }).nullable().default(null).describe('Where newcomers are greeted'),
  greeting: template
    .default(DEFAULT_GREETING)
    .describe(
      'The greeting, with `{user}`, `{server}` and `{count}`. To change it, you must be able to post where it goes',
    ),
  dm: template.nullable().default(null).describe('A DM to each newcomer, with the same placeholders'),
  farewellChannelId: setting
    .channel({ use: 'post' })
    .nullable()
    .default(null)
    .describe('Where it is said that a member has left'),
  farewell: template
    .default(DEFAULT_FAREWELL)
    .describe('The farewell. To change it, you must be able to post where it goes'),
  afterRoleId: setting
    .role()
    .nullable()
    .default(null)
    .describe('The greeting and the DM wait until the member has this role. It is guarded like the greeting'),
  autoRoleIds: z
    .array(setting.role({ use: 'give', source: AUTOROLE_SOURCE }))
    .max(MAX_ROLES, `Newcomers may get ${MAX_ROLES} roles. \`autorole remove\` makes room.`)
    .default([])
    .describe('The roles that every newcomer gets'),
  /** Every join before this time, by Discord's clock, has been dealt with, or came before there was anything to do. */
  settledUntil: setting.internal(z.number().default(0)),
  /** The times of later joins that have been dealt with, and whose records were erased on request. */
  erasedJoins: setting.internal(z.array(z.number()).default([])),
});

export type WelcomeSettings = z.output<typeof schema>;

const shown = (template: string): string => code(clip(template, 200));

/** A text that is posted in a channel is shown only if that channel is among those that the reader can see. */
export function describe(settings: View<WelcomeSettings>, visibleIds: readonly string[] = []): string[] {
  const posted = (id: string, template: string): string =>
    visibleIds.includes(id) ? `<#${id}>: ${shown(template)}` : `<#${id}>`;
  const { channelId, greeting, dm, farewellChannelId, farewell, afterRoleId, autoRoleIds } = settings;
  return [
    channelId && `Greeting in ${posted(channelId, greeting)}`,
    dm && `DM to newcomers: ${shown(dm)}`,
    afterRoleId && `Newcomers are greeted once they have <@&${afterRoleId}>`,
    farewellChannelId && `Farewell in ${posted(farewellChannelId, farewell)}`,
    autoRoleIds.length > 0 && `Roles on joining: ${listOf(autoRoleIds.map((id) => `<@&${id}>`))}`,
  ].filter((line) => typeof line === 'string');
}

/** To change what is posted in a channel is as good as a post there. */
const postedIn =
  (field: 'channelId' | 'farewellChannelId') =>
  async ({ by, after }: SettingsChange<WelcomeSettings>): Promise<void> => {
    const channelId = after[field];
    if (channelId) await assertMayPost(by, channelId);
  };

export const welcomeSettings = defineSettings('welcome', schema, {
  describe,
  commands: {
    channelId: (channelId: string | null) => (channelId ? 'setwelcome' : 'welcome off'),
    greeting: 'setwelcome',
    dm: (text: string | null) => (text ? 'welcome dm' : 'welcome off'),
    farewellChannelId: (channelId: string | null) => (channelId ? 'welcome farewell' : 'welcome off'),
    farewell: 'welcome farewell',
    afterRoleId: 'welcome after',
    autoRoleIds: ['autorole add', 'autorole remove'],
  },
  visibleIn: { greeting: ({ channelId }) => [channelId], farewell: ({ farewellChannelId }) => [farewellChannelId] },
  guards: {
    greeting: postedIn('channelId'),
    afterRoleId: postedIn('channelId'),
    farewell: postedIn('farewellChannelId'),
  },
  onChange(draft, { before, at }) {
    // Those who joined while nothing was set up are never taken for newcomers.
    if (!expectsNewcomers(before)) draft.settledUntil = at;
  },
});

export const expectsNewcomers = ({ channelId, dm, autoRoleIds }: View<WelcomeSettings>): boolean =>
  channelId !== null || dm !== null || autoRoleIds.length > 0;

/** Whether a join that has no record is still to be dealt with. */
export const isUnsettledJoin = ({ settledUntil, erasedJoins }: View<WelcomeSettings>, joinedAt: number): boolean =>
  joinedAt >= settledUntil && !erasedJoins.includes(joinedAt);
