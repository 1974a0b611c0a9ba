import { findCommand, isOutputOf, platformRunning, platforms } from '../parse';
import type { Platform } from '../parse/platform';

const usual = (platform: Platform): number => Number(platform.name === 'cisco_ios');

function understands(platform: Platform, typed: string, lines: string[]): boolean {
  const command = findCommand(platform, typed);
  return command !== undefined && isOutputOf(platform, command, lines);
}

/**
 * The platform that printed these outputs: the one that `show version` names, or else the one that understands the
 * most of them. Where several do, they share their parsers, and `signs` picks among them.
 */
export function detectPlatform(outputs: Map<string, string[]>): Platform | undefined {
  const version = [...outputs].find(([command]) => /^(?:sho?w?|dis\w*) ver/i.test(command))?.[1];
  const named = version && platformRunning(version.join('\n'));
  if (named) return named;

  // The likeliest goes first: once it has understood everything, no other is tried.
  const tops = [...outputs].map(([command, lines]) => ({ command, lines, top: lines.slice(0, 60).join('\n') }));
  const signs = (platform: Platform): number => tops.filter(({ top }) => platform.signs?.test(top)).length;
  const known = (platform: Platform): number => tops.filter(({ command }) => findCommand(platform, command)).length;
  const likely = platforms()
    .map((platform) => ({ platform, known: known(platform), signs: signs(platform) }))
    .sort((a, b) => b.signs - a.signs || b.known - a.known || usual(b.platform) - usual(a.platform));

  let best: { platform?: Platform; score: number } = { score: 0 };
  for (const { platform, known } of likely) {
    if (known <= best.score) continue;
    const score = tops.filter(({ command, lines }) => understands(platform, command, lines)).length;
    if (score > best.score) best = { platform, score };
  }
  return best.platform;
}
