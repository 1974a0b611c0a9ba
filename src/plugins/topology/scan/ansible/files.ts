import { existsSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { UserError } from 'porterbot/logic';
import { filesIn } from '../../files';
import { pathFrom } from '../host-fields';
import type { Entry } from '../entry';
import { readInventoryFile, readYaml } from '../yaml';

const VARIABLE_TYPES = ['', '.yml', '.yaml', '.json'];
/** What Ansible passes over in a folder of inventories. */
const IGNORED = /^\.|^(?:group_vars|host_vars|vars_plugins)$|~$|\.(?:py[co]|swp|bak|rpm|md|txt|rst|orig|cfg|retry)$/;
const MAX_DEPTH = 8;

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

function filesUnder(path: string, isWanted: (name: string) => boolean, depth = 0): string[] {
  if (!isFolder(path)) return [path];
  if (depth > MAX_DEPTH) throw new UserError(`${path} lies too deep in the inventory's folder.`);
  return filesIn(path)
    .sort()
    .filter(isWanted)
    .flatMap((name) => filesUnder(join(path, name), isWanted, depth + 1));
}

/** The files that list hosts, and the folders that may hold `group_vars` and `host_vars`, the weakest first. */
export async function locate(given: string): Promise<{ files: string[]; folders: string[] }> {
  const isConfig = basename(given) === 'ansible.cfg';
  const named = isConfig ? /^inventory\s*[=:]\s*(.+)/m.exec(await readInventoryFile(given))?.[1] : undefined;
  if (isConfig && !named) throw new UserError(`${given} names no inventory. Give the inventory itself.`);
  const sources = named?.split(',').map((source) => pathFrom(dirname(given), source.trim())) ?? [given];
  const folders = sources.map((source) => (isFolder(source) ? source : dirname(source)));
  return {
    files: sources.flatMap((source) => filesUnder(source, (name) => !IGNORED.test(name))),
    // Playbooks lie beside ansible.cfg, and so do their variables.
    folders: [...new Set(isConfig ? [...folders, dirname(given)] : folders)],
  };
}

/** The variables of a group or a host in a folder such as `group_vars`: one file of its name, or a folder of files. */
export async function readVariables(folder: string, name: string): Promise<Entry> {
  const path = basename(name) === name && VARIABLE_TYPES.map((type) => join(folder, name + type)).find(existsSync);
  const files = path ? filesUnder(path, (file) => !/^\.|~$/.test(file) && VARIABLE_TYPES.includes(extname(file))) : [];
  let variables: Entry = {};
  for (const file of files) variables = { ...variables, ...(await readYaml(file)) };
  return variables;
}
