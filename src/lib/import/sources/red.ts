import { UserError } from '../../errors';
import { decodeText } from '../../files/decode';
import { listOf, plural } from '../../text/phrases';
import { isRecord, parseJson } from '../parse';
import { valueAt } from '../tree';
import { notThisServer, OTHER_SERVER, type Source } from './source';

/** A settings file: the path of the data folder, and the cog unless it is the core's. */
export const RED_SETTINGS = /^((?:.*\/)??)(?:core|cogs\/([^/]+))\/settings\.json$/;

/** A cog's file may also hold the data of another cog of the same name, under another identifier. */
const IDENTIFIERS = new Map([
  ['core', '0'],
  ['Alias', '8927348724'],
  ['CustomCommands', '414589031223512'],
  ['Filter', '4766951341'],
  ['Mod', '4961522000'],
  ['ModLog', '1354799444'],
  ['Mutes', '49615220001'],
  ['ReTrigger', '964565433247'],
  ['Warnings', '5757575755'],
]);

/** The cogs that react to chat, with their packages. The records of other cogs hold whether they are loaded or not. */
const PACKAGES = { Alias: 'alias', CustomCommands: 'customcom', Filter: 'filter', ReTrigger: 'retrigger' };
const BY_SERVER = ['GUILD', 'MEMBER', 'CASES'];
const STANDARD_SCOPES = ['GLOBAL', 'GUILD', 'MEMBER', 'USER', 'TEXTCHANNEL', 'ROLE'];
const BOOKKEEPING = ['version', 'schema_version', 'handled_string_creator'];

/** The path of Red's data folder among these files, if there is one. */
export function redRoot(names: readonly string[]): string | undefined {
  const roots = [...new Set(names.flatMap((name) => RED_SETTINGS.exec(name)?.[1] ?? []))];
  const outermost = roots.filter((root) => !roots.some((other) => other !== root && root.startsWith(other)));
  if (outermost.length < 2) return outermost[0];
  throw new UserError(`That holds several instances of Red: ${listOf(outermost, 'and', 10)}. Name the folder of one.`);
}

/** A cog's scopes with only this server's part. The ids of all servers are added to `servers`. */
function narrow(scopes: Record<string, unknown>, guildId: string, servers: Set<string>): Record<string, unknown> {
  const narrowed = { ...scopes };
  for (const scope of BY_SERVER) {
    for (const id of Object.keys(scopes[scope] ?? {})) if (/^\d+$/.test(id)) servers.add(id);
    narrowed[scope] = valueAt(scopes, [scope, guildId]);
  }
  if (isRecord(scopes.GLOBAL)) for (const key of BOOKKEEPING) delete scopes.GLOBAL[key];
  return narrowed;
}

function whyOff(core: unknown, cog: string, name: string, guildId: string): string | undefined {
  const packages = valueAt(core, ['GLOBAL', 'packages']);
  // Cogs that are loaded with --load-cogs are not recorded, so an empty list says nothing.
  if (Array.isArray(packages) && packages.length > 0 && !packages.includes(name))
    return `Red has not loaded that cog. To bring it over, run Red's "load ${name}" and import again.`;
  const disabledIn = (id: string): unknown => valueAt(core, ['COG_DISABLE_SETTINGS', cog, id, 'disabled']);
  if ((disabledIn(guildId) ?? disabledIn('0')) !== true) return undefined;
  return `That cog is disabled in this server. To bring it over, run Red's "command enablecog ${cog}" and import again.`;
}

export async function readRed(files: Map<string, Buffer>, root: string, guildId: string): Promise<Source> {
  const cogs = new Map<string, Record<string, unknown>>();
  const servers = new Set<string>();
  const used: string[] = [];
  for (const [name, bytes] of files) {
    const [, folder, cog = 'core'] = RED_SETTINGS.exec(name) ?? [];
    if (folder !== root) continue;
    const content = parseJson(name, await decodeText(bytes));
    if (!isRecord(content) || !Object.values(content).every(isRecord))
      throw new UserError(`${name} is not a settings file of Red 3. Make or copy it again.`);
    used.push(name);
    for (const [identifier, scopes] of Object.entries(content)) {
      const isOwn = (IDENTIFIERS.get(cog) ?? identifier) === identifier && !cogs.has(cog);
      cogs.set(isOwn ? cog : `${cog} (${identifier})`, narrow(scopes as Record<string, unknown>, guildId, servers));
    }
  }
  if (servers.size > 0 && !servers.has(guildId)) throw notThisServer("Red's data", guildId, [...servers]);

  const leftOut: Source['leftOut'] = [];
  const core = cogs.get('core');
  for (const [cog, name] of Object.entries(PACKAGES)) {
    const reason = whyOff(core, cog, name, guildId);
    if (reason && cogs.delete(cog)) leftOut.push([`the data of the cog ${cog}`, reason]);
  }
  if (core) {
    // The token and the API keys never reach an importer.
    const { GUILD, MEMBER, TEXTCHANNEL } = core;
    cogs.set('core', { GLOBAL: { prefix: valueAt(core, ['GLOBAL', 'prefix']) }, GUILD, MEMBER, TEXTCHANNEL });
    leftOut.push(["Red's token, API keys and bot-wide settings", 'They belong to that bot. Porter has its own.']);
  }
  if (servers.size > 1) leftOut.push([`the data of ${plural(servers.size - 1, 'other server')}`, OTHER_SERVER]);
  const isSection = ([, scope, ...rest]: readonly string[]): boolean =>
    scope === undefined || (STANDARD_SCOPES.includes(scope) && rest.every((key) => /^\d+$/.test(key)));
  return { bot: 'red', tree: Object.fromEntries(cogs), root, used, leftOut, notes: [], isSection };
}
