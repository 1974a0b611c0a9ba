/** The limits of Discord's own AutoMod. */
const DISCORD = { rules: 6, keywords: 1000, length: 60, allowed: 100, roles: 20, channels: 50 };

export interface MirrorSource {
  patterns: readonly string[];
  allowed: readonly string[];
  exemptRoles: readonly string[];
  exemptChannels: readonly string[];
  /** How many keyword rules others have made in the server. */
  otherRules: number;
}

export interface MirrorPlan {
  /** The keywords of each rule. */
  rules: string[][];
  /** How many entries Discord could not match, and how many it has no room for. */
  unfit: number;
  withoutRoom: number;
  /** Why nothing can be mirrored. */
  obstacle?: string;
}

/** Discord takes a wildcard only at either end. */
const fitsDiscord = (pattern: string): boolean =>
  [...pattern].length <= DISCORD.length && !pattern.slice(1, -1).includes('*');

/** Discord would block what Porter lets through if an exemption were left out, so then nothing is mirrored. */
function obstacleTo({ allowed, exemptRoles, exemptChannels }: MirrorSource): string | undefined {
  if (exemptRoles.length > DISCORD.roles) return `Discord exempts at most ${DISCORD.roles} roles`;
  if (exemptChannels.length > DISCORD.channels) return `Discord exempts at most ${DISCORD.channels} channels`;
  const fit = allowed.length <= DISCORD.allowed && allowed.every(fitsDiscord);
  return fit ? undefined : `Discord allows at most ${DISCORD.allowed} words, of ${DISCORD.length} characters`;
}

export function planMirror(source: MirrorSource): MirrorPlan {
  const obstacle = obstacleTo(source);
  if (obstacle) return { rules: [], unfit: 0, withoutRoom: 0, obstacle };
  const fit = source.patterns.filter(fitsDiscord);
  const taken = fit.slice(0, Math.max(0, DISCORD.rules - source.otherRules) * DISCORD.keywords);
  const rules = Array.from({ length: Math.ceil(taken.length / DISCORD.keywords) }, (_, rule) =>
    taken.slice(rule * DISCORD.keywords, (rule + 1) * DISCORD.keywords),
  );
  return { rules, unfit: source.patterns.length - fit.length, withoutRoom: fit.length - taken.length };
}

export const MOST_MIRRORED_ROLES = DISCORD.roles;
