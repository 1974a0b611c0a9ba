import { posix } from 'node:path';
import { UserError } from '../../errors';
import { listOf } from '../../text/phrases';
import { isRecord, parseJson, parseYaml } from '../parse';
import { notThisServer, OTHER_SERVER, type Source } from './source';

const isExport = (text: string): boolean => /^\s*\{\s*"cases"\s*:\s*\[/.test(text);

const isConfig = (text: string): boolean =>
  /^["']?(?:prefix|levels)["']?:/m.test(text) ||
  (/^["']?plugins["']?:/m.test(text) && /^ {1,16}["']?(?:config|overrides)["']?:/m.test(text));

export const isZeppelin = (text: string): boolean => isExport(text) || isConfig(text);

/** Only an export's name says which server it is of. */
const serverOf = (name: string): string | undefined => /^export_(\d+)_/.exec(posix.basename(name))?.[1];

function onlyOne(names: string[], what: string): string | undefined {
  if (names.length < 2) return names[0];
  throw new UserError(`That holds several ${what} of Zeppelin: ${listOf(names, 'and', 10)}. Name one file at a time.`);
}

/** Reads a case export, a config, or one of each. */
export function readZeppelin(texts: Map<string, string>, guildId: string): Source {
  const used = [...texts.keys()];
  const exports = used.filter((name) => isExport(texts.get(name)!));
  const foreign = exports.filter((name) => (serverOf(name) ?? guildId) !== guildId);
  if (foreign.length > 0 && foreign.length === exports.length)
    throw notThisServer("By its name, Zeppelin's export", guildId, [
      ...new Set(foreign.map((name) => serverOf(name)!)),
    ]);
  const own = exports.filter((name) => !foreign.includes(name));
  const configs = used.filter((name) => !exports.includes(name));
  const [casesFile, configFile] = [onlyOne(own, 'case exports'), onlyOne(configs, 'configs')];

  const tree: Source['tree'] = {};
  const notes = [
    'Zeppelin exports neither tags made in chat nor running timed bans and mutes. Make those tags again, and let ' +
      'those bans and mutes run out before you remove Zeppelin, or end them by hand.',
  ];
  if (casesFile) Object.assign(tree, parseJson(casesFile, texts.get(casesFile)!));
  else notes.push("Cases are not in the config. Import the export from the dashboard's Import/export page too.");
  if (casesFile && !serverOf(casesFile))
    notes.push(`${casesFile} has been renamed, so I cannot check that its cases are those of this server.`);
  if (configFile) {
    tree.config = parseYaml(configFile, texts.get(configFile)!, 'core');
    if (!isRecord(tree.config)) throw new UserError(`${configFile} is not a config of Zeppelin.`);
  } else notes.push("Word lists and tags are not in the export. Import the config from the dashboard's editor too.");

  const isSection = ([file, key, ...rest]: readonly string[]): boolean =>
    file === 'config' && (key === undefined || (key === 'plugins' && rest.length === 0));
  return { bot: 'zeppelin', tree, used, notes, leftOut: foreign.map((name) => [name, OTHER_SERVER]), isSection };
}
