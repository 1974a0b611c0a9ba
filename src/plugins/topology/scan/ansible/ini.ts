import { UserError, withoutCodeFence } from 'porterbot/logic';
import { shellWords } from '../shell-words';
import type { Entry } from '../entry';
import type { Groups } from './groups';
import { addHosts } from './host-pattern';

const SECTION = /^\[([^\s:\]]+)(?::(\w+))?\]\s*(?:[#;].*)?$/;

const linesOf = (text: string): string[] =>
  withoutCodeFence(text)
    .split(/\r\n?|\n/)
    .map((line) => line.replaceAll('\u00a0', ' ').trim());

const isContent = (line: string): boolean => /^[^#;]/.test(line);

/** Whether an inventory is in Ansible's INI form, which may be a bare list of hosts. */
export function isIni(text: string, path: string): boolean {
  const first = linesOf(text.slice(0, 100_000)).find(isContent) ?? '';
  if (/\.ini$/i.test(path) || SECTION.test(first) || /^[^\s{]*[^\s:]\s+\w+=/.test(first)) return true;
  return !/\.(?:ya?ml|json)$/i.test(path) && /^\w\S*(?<!:)(?:\s+#.*)?$/.test(first);
}

/** Ansible reads a value as Python would, if it can: quotes go, and so does a comment after them or after a number. */
function valueOf(text: string): string {
  const [, single, double, number] =
    /^(?:'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|(\d+)(?=\s))\s*(?:#.*)?$/.exec(text) ?? [];
  return (single ?? double)?.replace(/\\(["'\\])/g, '$1') ?? number ?? text;
}

/** Under `[group:vars]`, Ansible takes a comment for part of a bare value. Only in a secret can that be meant. */
const withoutComment = (line: string): string =>
  /^[^=]*(?:pass|secret)|['"]/i.test(line.split('#', 1)[0]!) ? line : line.replace(/\s[#;]\s.*/, '').trimEnd();

function variablesOf(assignments: string[], refuse: (why: string) => UserError): Entry {
  return Object.fromEntries(
    assignments.map((assignment) => {
      const [, name, value] = /^([^\s=]+)\s*=\s*(.*)$/.exec(assignment) ?? [];
      if (!name) throw refuse('should give each variable as name=value, with quotes round a value that holds a space');
      return [name, valueOf(value!)];
    }),
  );
}

/** Adds the hosts and groups of an INI file. No error quotes a line, which may hold a password. */
export function addIni(groups: Groups, text: string, path: string): void {
  let [group, kind] = ['ungrouped', 'hosts'];
  const used = new Map<string, number>();
  for (const [index, line] of linesOf(text).entries()) {
    const refuse = (why: string): UserError => new UserError(`Line ${index + 1} of ${path} ${why}.`);
    const section = SECTION.exec(line);
    if (!isContent(line)) continue;
    if (section) {
      [group, kind] = [section[1]!, section[2] ?? 'hosts'];
      if (!['hosts', 'vars', 'children'].includes(kind))
        throw refuse('should end in :vars or :children, or in neither');
      if (kind === 'vars') used.set(group, index);
      else groups.defined.add(group);
    } else if (/^\[[^\]]*\]?$/.test(line)) throw refuse('should name a group without spaces, as in [switches]');
    else if (kind === 'vars') groups.addVariables(group, variablesOf([withoutComment(line)], refuse));
    else if (kind === 'children') {
      const child = line.split(/[\s#]/, 1)[0]!;
      used.set(child, index);
      groups.addChild(group, child);
    } else {
      const [pattern, ...assignments] = shellWords(line) ?? [];
      if (!pattern) throw refuse('has a quote that is not closed');
      if (/[=,]/.test(pattern)) throw refuse("should start with one host's name, or stand under [group:vars]");
      addHosts(groups, pattern, group, variablesOf(assignments, refuse));
    }
  }
  for (const [name, index] of used) {
    if (!groups.defined.has(name))
      throw new UserError(`Line ${index + 1} of ${path} names the group "${name}", which the inventory lacks.`);
  }
}
