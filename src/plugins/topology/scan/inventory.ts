import { existsSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readAnsible } from './ansible';
import { isIni } from './ansible/ini';
import { isAnsibleYaml } from './ansible/yaml-groups';
import type { Warn } from './host-fields';
import { findYaml, readNornir } from './nornir';
import type { Login, Target } from './target';
import { parseYaml, readInventoryFile } from './yaml';

/**
 * The hosts of an inventory of Nornir or Ansible, which is given as a file or a folder. `fallback` fills in what it
 * leaves out, and `warn` is told of what is not read.
 */
export async function readInventory(given: string, fallback: Login, warn: Warn = () => undefined): Promise<Target[]> {
  const isFolder = statSync(given, { throwIfNoEntry: false })?.isDirectory();
  const path = isFolder
    ? (findYaml(given, 'hosts') ?? findYaml(given, 'config') ?? [join(given, 'ansible.cfg')].find(existsSync))
    : given;
  if (!path || basename(path) === 'ansible.cfg') return readAnsible(path ?? given, fallback, warn);
  const text = await readInventoryFile(path);
  const parsed = isIni(text, path) || text.startsWith('#!') ? undefined : parseYaml(text, path);
  if (parsed && !isAnsibleYaml(parsed)) return readNornir(path, parsed, fallback, warn);
  return readAnsible(given, fallback, warn, parsed && new Map([[path, parsed]]));
}
