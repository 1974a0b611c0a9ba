import { UserError, z, type ImportData, type ImportPlan } from 'porterbot';
import { checkCommandName } from '../entry';
import { attempt, type Alias } from './item';
import { argument } from './placeholders';

const schema = z.object({ name: z.string(), command: z.string().max(500) });

/** In Red, a number after the member is days of messages to delete, or points. */
const WITHOUT_NUMBER = /^(?!\S+\s+\d+(?:\s|$))/;

/** Red's commands that Porter has too, with the arguments that mean the same in both. */
const COUNTERPARTS = new Map<string, { command: string; takes?: RegExp }>([
  ...['kick', 'unban', 'unmute', 'userinfo', 'case', 'reason'].map((name) => [name, { command: name }] as const),
  ...['casesfor', 'listcases', 'warnings'].map((name) => [name, { command: 'cases' }] as const),
  ...['help', 'ping', 'serverinfo'].map((name) => [name, { command: name, takes: /^$/ }] as const),
  // Porter would take a reason such as "2 days of spam" or "1h of spam" for the ban's length.
  ['ban', { command: 'ban', takes: /^(?!\S+\s+\d)/ }],
  // Red finds a mute's length anywhere in the reason, or does without. Porter needs it after the member.
  ['mute', { command: 'mute', takes: /^(?:\S*$|\S+\s+(?:\{\d\}|\d+\s*[smhdw]))/i }],
  ['warn', { command: 'warn', takes: WITHOUT_NUMBER }],
  // Without a duration, Porter's ban would be for good.
  ['tempban', { command: 'ban', takes: /^\S+\s+(?:\d+[smhdw])+(?!\s+\d+(?:\s|$))(?:\s|$)/ }],
  ['cleanup messages', { command: 'purge', takes: /^(?:\d+|\{0\})?$/ }],
]);

function translateLine(line: string): string {
  const [, name = '', rest = ''] = /^(cleanup \S+|\S*)\s*([^]*)$/.exec(line.trim()) ?? [];
  const { command, takes } = COUNTERPARTS.get(name) ?? {};
  if (!command) throw new UserError(`It runs Red's command "${name}", which Porter has no match for.`);
  if (takes && !takes.test(rest)) {
    throw new UserError(
      `It runs "${line}", and Porter's ${command} reads its arguments otherwise. Make it anew with cc alias.`,
    );
  }
  return `${command} ${rest.replace(/\{(\d+)\}/g, (_, number: string) => argument(Number(number) + 1))}`.trim();
}

export const aliasLabel = (name: string): string => `the alias "${name}"`;

export function readRedAliases(data: ImportData, plan: ImportPlan): Alias[] {
  const [global = [], own = []] = ['GLOBAL', 'GUILD'].map((scope) =>
    plan.parseEach('an alias', schema, data.take('Alias', scope, 'entries')),
  );
  const globalNames = new Set(global.map(({ name }) => name));
  for (const { name } of own.filter((alias) => globalNames.has(alias.name))) {
    plan.leaveOut(`the server's own alias "${name}"`, 'A global alias has that name, and wins in Red too.');
  }
  return [...global, ...own.filter(({ name }) => !globalNames.has(name))].flatMap(({ name, command }) =>
    attempt(plan, aliasLabel(name), () => ({ name: checkCommandName(name), line: translateLine(command) })),
  );
}
