import { refuse } from '../errors';
import type { Routes } from './call';

export const inviteRoutes: Routes = {
  'GET /invites/:code': ({ world, params: { code = '' } }) => {
    const guild = [...world.state.guilds.values()].find(({ invites }) => invites?.includes(code)) ?? refuse(10006);
    const [channel] = guild.channels.values();
    return {
      type: 0,
      code,
      expires_at: null,
      guild_id: guild.id,
      channel: channel ? { id: channel.id, type: channel.type, name: channel.name } : null,
      guild: {
        ...{ id: guild.id, name: guild.name, features: [], verification_level: 0, premium_subscription_count: 0 },
        ...{
          splash: null,
          banner: null,
          description: null,
          icon: null,
          vanity_url_code: null,
          nsfw_level: 0,
          nsfw: false,
        },
      },
    };
  },
};
