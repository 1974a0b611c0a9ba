import type * as Sapphire from '@sapphire/framework';
import type { Project } from './project';

/**
 * What a piece gets when it imports its project's main file, which would log in a second client if it ran. The client
 * that the file logs in is the bot's. For any other file, and for one that logs nobody in, this gives nothing.
 */
export function mainFileExports(project: Project, file: string, source: string): object | undefined {
  const [, client] = /([\w$]+)\s*\.login\(/.exec(source) ?? [];
  const usesSapphire = (source + JSON.stringify(project.manifest)).includes('@sapphire/framework');
  if (!client || !usesSapphire || file !== project.mainFile) return undefined;
  const isDefault = new RegExp(`(?:export default|exports\\.default =) (?:exports\\.)?${client}\\b`).test(source);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a worker thread loads this file, and needs no Sapphire
  const { container } = require('@sapphire/framework') as typeof Sapphire;
  const exports = { __esModule: true };
  for (const name of isDefault ? [client, 'default'] : [client])
    Object.defineProperty(exports, name, { enumerable: true, get: () => container.client });
  return new Proxy(exports, {
    get(target, name): unknown {
      if (name in target || typeof name === 'symbol' || name === 'then') return Reflect.get(target, name);
      throw new Error(`${name} is imported from ${file}, but a main file is not run. Move it to a file of its own`);
    },
  });
}
