import type { Config } from './schema';

export const RULES = ['crossposting', 'trap', 'words', 'links', 'floods'] as const;
export type RuleName = (typeof RULES)[number];

export interface MessageRef {
  id: string;
  channelId: string;
}

export interface PostedFile {
  name: string;
  size: number;
  width?: number | null;
  height?: number | null;
  contentType?: string | null;
}

/** Where something is posted. */
export interface Place {
  channelId: string;
  /** A thread's channel, or a channel's category. */
  parentId: string | null;
  /** The category of a thread's channel. */
  grandparentId: string | null;
}

/** What the rules see of a message. */
export interface Post extends MessageRef, Place {
  userId: string;
  /** When it was sent or edited, in milliseconds. This is the rules' only clock. */
  at: number;
  /** All that its author wrote or forwarded, with any poll. */
  text: string;
  files: readonly PostedFile[];
  /** How many people and roles its own text mentions. */
  mentions: number;
  isEdit: boolean;
}

/** A rule that has fired. */
export interface Hit {
  rule: RuleName;
  /** What the rule saw, in markdown, to follow "Links: ". */
  why: string;
  /** The messages that it concerns beside the one at hand. */
  messages?: MessageRef[];
  /** What a moderator could allow so that it would not fire again. */
  word?: string;
  domain?: string;
  /** Set if it stands only where one of these invite codes leads to another server. */
  invites?: string[];
}

export function isExemptPlace({ exemptChannels: ids }: Pick<Config, 'exemptChannels'>, place: Place): boolean {
  if (ids.length === 0) return false;
  return ids.some((id) => id === place.channelId || id === place.parentId || id === place.grandparentId);
}

/** Counts each person and role once, and none inside code, where Discord pings nobody. */
export function countMentions(content: string): number {
  if (!content.includes('@')) return 0;
  const mentions = content.replace(/```[^]*?```|`[^`]*`/g, '').match(/(?<=<@[!&]?)\d+(?=>)|@(?:everyone|here)\b/g);
  return mentions ? new Set(mentions).size : 0;
}
