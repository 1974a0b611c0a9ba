import { Listener } from '@sapphire/framework';
import { RESTEvents, type APIRequest, type ResponseLike } from 'discord.js';
import { noteDiscordTime } from '../lib/discord/clock';

export class DiscordTimeListener extends Listener {
  constructor(context: Listener.LoaderContext) {
    super(context, { emitter: 'rest', event: RESTEvents.Response });
  }

  override run(_request: APIRequest, response: ResponseLike): void {
    noteDiscordTime(response.headers.get('date'));
  }
}
