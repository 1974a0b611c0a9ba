import {
  assertMayPost,
  boolean,
  channel,
  custom,
  defineCommand,
  formatDuration,
  HOUR,
  Mismatch,
  parseDuration,
  UserError,
} from 'porterbot';
import { MAX_INTERVAL_LENGTH, settings, SHORTEST_INTERVAL } from '../chat/settings';
import { startWatch, stopWatch } from '../chat/watch';
import { assertCanWatch } from '../chat/watch-guard';

function parseEvery(typed: string): number | 'off' {
  if (/^(?:off|stop)$/i.test(typed)) return 'off';
  const every = parseDuration(typed.replace(/^every\s+/i, ''));
  if (every === undefined) throw new Mismatch('Give a time such as `30m` or `1 day`, or `off`.');
  if (every < SHORTEST_INTERVAL || every > MAX_INTERVAL_LENGTH)
    throw new UserError('Scans can be from 1 minute to 30 days apart.');
  return every;
}

export const watch = defineCommand({
  description: 'Scan on a schedule, and post only what has changed',
  examples: ['#network 1h', '#network 1 day --drift', 'off'],
  options: {
    channel: channel({ description: 'Where to post; by default here', optional: true, use: 'post' }),
    every: custom({
      description: 'How often, such as 30m; by default 1h. Or off',
      optional: true,
      takes: 'words',
      parse: parseEvery,
    }),
    drift: boolean({ description: 'Also post where the network differs from NetBox', flag: true, optional: true }),
  },
  async run({ channel: named, every, drift }, context) {
    const { guildId } = context;
    const current = settings.get(guildId).watch;
    if (every === 'off') {
      await stopWatch(context);
      return context.reply(current ? 'I have stopped watching the network.' : 'I was not watching the network.');
    }
    const place = named ?? context.channel;
    await assertMayPost(context, place);
    const interval = every ?? current?.every ?? HOUR;
    const withDrift = drift ?? current?.drift;
    // The setting's guard checks this too, but only where the setting changes.
    assertCanWatch(place, drift);
    await startWatch(context, place.id, interval, withDrift);
    const what = withDrift ? 'changes, and differences from NetBox,' : 'changes';
    return context.reply(
      `I will scan now and then every ${formatDuration(interval)}, and post ${what} in <#${place.id}>.`,
    );
  },
});
