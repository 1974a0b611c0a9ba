import { severalOutputs } from './completeness';
import type { Parser, System } from './platform';

/** A parser for `show version`. Each fact is the first group of the first of its patterns that matches a line. */
export function versionParser(patterns: Partial<Record<keyof System, RegExp[]>>): Parser {
  return (lines) => {
    const top = lines.slice(0, 400).map((line) => line.trim().slice(0, 300));
    const find = (candidates: RegExp[] = []): string | null => {
      for (const pattern of candidates) {
        for (const line of top) {
          const value = pattern.exec(line)?.[1];
          if (value) return value.trim();
        }
      }
      return null;
    };
    const version = find(patterns.version);
    if (!version) return undefined;
    // A stack has a serial number for each member, so that counts only where no name is printed.
    const [identity] = patterns.hostname ?? patterns.serial ?? [];
    const names = new Set(top.flatMap((line) => identity?.exec(line)?.[1] ?? []));
    if (names.size > 1) throw severalOutputs(`it describes both ${[...names].slice(0, 2).join(' and ')}`);
    return {
      system: {
        hostname: find(patterns.hostname),
        model: find(patterns.model),
        version,
        serial: find(patterns.serial),
      },
    };
  };
}
