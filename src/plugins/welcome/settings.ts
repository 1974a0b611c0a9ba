import {
  clip,
  code,
  defineSettings,
  discordNow,
  listOf,
  type RoleSource,
  type ServerContext,
  type View,
} from 'porterbot';
import { DEFAULT_FAREWELL, DEFAULT_GREETING } from './template';

export interface WelcomeSettings {
  channelId: string | null;
  greeting: string;
  dm: string | null;
  farewellChannelId: string | null;
  farewell: string;
  /** The greeting and the DM wait until the member has this role. */
  afterRoleId: string | null;
  autoRoleIds: string[];
  /** Every join before this time, by Discord's clock, has been dealt with, or came before there was anything to do. */
  settledUntil: number;
  /** The times of later joins that have been dealt with, and whose records were erased on request. */
  erasedJoins: number[];
}

export const AUTOROLE_SOURCE: RoleSource = { plugin: 'welcome', id: 'autorole', label: 'the autorole' };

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

export const welcomeSettings = defineSettings<WelcomeSettings>(
  'welcome',
  {
    channelId: null,
    greeting: DEFAULT_GREETING,
    dm: null,
    farewellChannelId: null,
    farewell: DEFAULT_FAREWELL,
    afterRoleId: null,
    autoRoleIds: [],
    settledUntil: 0,
    erasedJoins: [],
  },
  { describe },
);

export const expectsNewcomers = ({ channelId, dm, autoRoleIds }: View<WelcomeSettings>): boolean =>
  channelId !== null || dm !== null || autoRoleIds.length > 0;

/** Whether a join that has no record is still to be dealt with. */
export const isUnsettledJoin = ({ settledUntil, erasedJoins }: View<WelcomeSettings>, joinedAt: number): boolean =>
  joinedAt >= settledUntil && !erasedJoins.includes(joinedAt);

/** Changes the settings. Those who joined while nothing was set up are never taken for newcomers. */
export function configure<Result>(context: ServerContext, change: (draft: WelcomeSettings) => Result): Promise<Result> {
  const { guildId, message, interaction } = context;
  const askedAt = (message ?? interaction)?.createdTimestamp ?? discordNow();
  return welcomeSettings.update(guildId, (draft) => {
    if (!expectsNewcomers(draft)) draft.settledUntil = askedAt;
    return change(draft);
  });
}
