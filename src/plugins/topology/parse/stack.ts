import type { Parser, StackMember } from './platform';

/** Adds a stack's members to what a parser of `show version` reads. */
export const withMembers =
  (membersIn: (lines: string[]) => StackMember[], parser: Parser): Parser =>
  (lines) => {
    const reading = parser(lines);
    const members = reading?.system ? membersIn(lines.map((line) => line.trim().slice(0, 300))) : [];
    if (members.length < 2) return reading;
    return { ...reading, system: { ...reading!.system!, members: members.sort((a, b) => a.number - b.number) } };
  };

/** IOS lists the members in a table that stars the active one. Its serial number is above, and the others' are below. */
export function iosMembers(lines: string[]): StackMember[] {
  const header = lines.findIndex((line) => /^Switch +Ports +Model/.test(line));
  if (header < 0) return [];
  const members = new Map<number, StackMember>();
  const serialIn = (line: string): string | undefined => /^System serial number *: (\S+)/i.exec(line)?.[1];
  let current: StackMember | undefined;
  for (const line of lines.slice(header + 1)) {
    const [, isActive, number, model] = /^(\*?) *(\d{1,2}) +\d{1,3} +(\S+)/.exec(line) ?? [];
    const heading = /^Switch 0?(\d{1,2})$/.exec(line)?.[1];
    if (model && !current) {
      const serial = (isActive && lines.slice(0, header).map(serialIn).find(Boolean)) || null;
      members.set(Number(number), { number: Number(number), model, serial });
    } else if (heading) current = members.get(Number(heading));
    else if (current) current.serial ??= serialIn(line) ?? null;
  }
  return [...members.values()];
}

/** A Virtual Chassis prints the version of each member under `fpc0:` and so on, without serial numbers. */
export function junosMembers(lines: string[]): StackMember[] {
  const members: StackMember[] = [];
  for (const line of lines) {
    const number = /^(?:fpc|member)(\d{1,2}):$/.exec(line)?.[1];
    if (number) members.push({ number: Number(number), serial: null, model: null });
    else if (members.length) members.at(-1)!.model ??= /^Model: (\S+)/.exec(line)?.[1] ?? null;
  }
  return members;
}
