import { clip, UserError } from 'porterbot/logic';
import type { Warn } from '../host-fields';
import { type Entry, isEntry } from '../entry';
import type { Groups } from './groups';
import { addHosts } from './host-pattern';

const SECTIONS = ['hosts', 'children', 'vars'];

/** Whether a file's top level holds Ansible's groups, or the settings of one of its plugins, and not Nornir's hosts. */
export const isAnsibleYaml = (content: Entry): boolean =>
  typeof content.plugin === 'string' ||
  Object.values(content).some((entry) => isEntry(entry) && SECTIONS.some((section) => entry[section]));

/** A section as a map. `ansible-inventory --list` prints lists of names, and one name may stand alone. */
function entriesOf(section: unknown): [string, unknown][] {
  return isEntry(section)
    ? Object.entries(section)
    : [section ?? []].flat().map((name) => [name, null] as [string, null]);
}

/** Adds the hosts and groups of a YAML or JSON file. */
export function addYaml(groups: Groups, content: Entry, path: string, warn: Warn): void {
  if (typeof content.plugin === 'string') {
    throw new UserError(
      `${path} takes its hosts from Ansible's plugin ${clip(content.plugin, 80)}, which is not run. ` +
        'Give the output of "ansible-inventory --list", or take the devices from NetBox.',
    );
  }
  function settingsOf(name: unknown, value: unknown): Entry {
    if (typeof name !== 'string') throw new UserError(`${path} has a list where Ansible wants "name:" lines.`);
    if (value === null || value === undefined || isEntry(value)) return value ?? {};
    throw new UserError(`"${clip(name, 80)}" in ${path} should have its settings indented below it.`);
  }
  function addGroup(name: string, value: unknown, above: unknown[]): void {
    if (value && above.includes(value))
      throw new UserError(`The group "${name}" in ${path} is among its own children.`);
    const { hosts, children, vars, ...others } = settingsOf(name, value);
    groups.defined.add(name);
    for (const key of Object.keys(others))
      warn(`"${clip(key, 40)}" in the group "${name}" is not read. Ansible wants it under hosts, children or vars.`);
    groups.addVariables(name, settingsOf(`vars of ${name}`, vars));
    for (const [host, variables] of entriesOf(hosts)) addHosts(groups, host, name, settingsOf(host, variables));
    for (const [child, settings] of entriesOf(children)) {
      addGroup(child, settings, [...above, value]);
      groups.addChild(name, child);
    }
  }
  const { _meta: meta, ...top } = content;
  for (const [name, value] of Object.entries(top)) addGroup(name, value, []);
  for (const [host, variables] of entriesOf(settingsOf('_meta', meta).hostvars))
    groups.addHost(host, undefined, settingsOf(host, variables));
}
