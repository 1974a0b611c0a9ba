import { refsOf, tracesWithin, type Trace } from '../history';
import type { Hit, Post } from '../post';
import type { Config } from '../schema';

export const isInTrap = ({ channelId, parentId }: Post, { enabled, channel }: Config['trap']): boolean =>
  enabled && channel !== null && (channelId === channel || parentId === channel);

/** A post in the channel where nobody may post, or in one of its threads. The member's recent messages go with it. */
export function trap(post: Post, trace: Trace, config: Config['trap']): Hit | undefined {
  // An edit there is of a message from before the channel became the trap.
  if (post.isEdit || !isInTrap(post, config)) return undefined;
  const recent = tracesWithin(trace, config.purge, 1000);
  const messages = refsOf(recent.filter(({ channelId }) => !config.exemptChannels.includes(channelId)));
  return { rule: 'trap', why: `a post in <#${config.channel}>`, messages };
}
