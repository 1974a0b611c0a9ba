import { readNetwork } from '../folder';
import { listPorts, portLines } from '../ports/list';

export async function ports(folder: string, device: string, { json }: { json?: boolean }): Promise<void> {
  const list = listPorts(await readNetwork(folder), device);
  // The titles are for a person, and would be a stray line for a script.
  const lines = portLines(list.ports).slice(process.stdout.isTTY ? 0 : 1);
  console.log(json ? JSON.stringify(list, null, 2) : lines.join('\n'));
}
