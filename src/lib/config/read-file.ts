import type { GuildMember } from 'discord.js';
import { isPluginOffered } from '../access/plugin-switches';
import { commandScope, findRule, pluginScope, putRule, type AccessRules } from '../access/rules';
import { UserError } from '../errors';
import { decodeText } from '../files/decode';
import { withoutCodeFence } from '../files/sheet';
import { isRecord } from '../settings/schema';
import { accessSettings, serverSettings } from '../settings/server';
import { code } from '../text/escape';
import { clip } from '../text/phrases';
import { parseBoolean } from '../text/values';
import type { Assignment } from './change-fields';
import { isInstalled, scopeProblem } from './core-checks';
import { allFields, unknownField, type Field } from './fields';
import { fileRulesShape, FORMAT, parseLabel, rulesField, switchesField, type FileRule } from './file-format';
import { assertDistinctKeys } from './known-parts';
import { idMatcher } from './match-ids';
import { readValue, Unplaced, type Reader } from './read-value';
import { parseYaml } from './yaml';

const SECTIONS = ['porter', 'server', 'plugins', 'access', 'settings'];
const NOT_OURS = 'That is no file of settings. `config export` writes one.';

export interface SettingsFile {
  assignments: Assignment[];
  /** What has no place in this server, each with its reason. */
  unplaced: string[];
  notes: string[];
}

type FileReader = Required<Reader> & { guildId: string };

const shown = (text: string): string => code(clip(text, 80));

function entriesOf(section: unknown, name: string): [string, unknown][] {
  if (section === null || isRecord(section)) return Object.entries(section ?? {});
  throw new UserError(`${shown(name)} should hold lines such as \`name: value\`. Check their indentation.`);
}

function readSwitches(section: unknown, reader: FileReader): Assignment {
  const disabled = new Set(serverSettings.get(reader.guildId).disabledPlugins);
  const entries = entriesOf(section, 'plugins');
  assertDistinctKeys(
    entries.map(([name]) => name),
    '`plugins`',
  );
  for (const [typed, state] of entries) {
    const [name, isOn] = [typed.toLowerCase(), typeof state === 'string' ? parseBoolean(state) : undefined];
    if (isOn === undefined) throw new UserError(`${shown(`plugins.${name}`)} takes \`on\` or \`off\`.`);
    if (!isInstalled(name)) reader.onUnplaced(`plugins.${name}`, 'that plugin is not installed');
    else if (isOn) disabled.delete(name);
    else disabled.add(name);
  }
  return { field: switchesField(), value: [...disabled] };
}

async function readRules(section: unknown, reader: FileReader): Promise<Assignment> {
  const rules: AccessRules = {};
  for (const rule of (await readValue(fileRulesShape(), section, 'access', reader)) as FileRule[]) {
    const { command, plugin, allow } = rule;
    const [subject, ...others] = (['role', 'channel', 'member'] as const).filter((kind) => rule[kind] !== undefined);
    if (!subject || others.length > 0 || (command === undefined) === (plugin === undefined)) {
      throw new UserError(
        'Each rule under `access` has a `command` or a `plugin`, one `role`, `channel` or `member`, and `allow`.',
      );
    }
    const scope = plugin === undefined ? commandScope(command!.toLowerCase()) : pluginScope(plugin.toLowerCase());
    // A member's id is the same in every server.
    const id = subject === 'member' ? parseLabel(rule.member!).id : rule[subject];
    // A rule that the server has may stay, even if its command's plugin is not loaded just now.
    const isKept = !reader.isForeign && scope in accessSettings.get(reader.guildId).rules;
    const problem = id ? (isKept ? undefined : scopeProblem(scope)) : `The member ${shown(rule.member!)} needs an id`;
    if (problem)
      reader.onUnplaced(
        'access',
        problem.replace(/^./, (letter) => letter.toLowerCase()),
      );
    else if (findRule(rules, scope, { subject, id: id! })?.allow === !allow)
      throw new UserError(
        `The file both allows and denies ${shown(command ?? plugin!)} for one ${subject}. Keep one rule.`,
      );
    else putRule(rules, scope, { subject, id: id! }, allow);
  }
  return { field: rulesField(), value: rules };
}

/** The fields that a part of the file names, each with what it holds. */
function* fieldsIn(section: unknown, place: string, fields: readonly Field[]): Generator<[Field, unknown]> {
  for (const [key, input] of entriesOf(section, place)) {
    const name = `${place}.${key}`.toLowerCase();
    const field = fields.find((one) => one.name.toLowerCase() === name);
    if (field) yield [field, input];
    else if (fields.some((one) => one.name.toLowerCase().startsWith(`${name}.`))) yield* fieldsIn(input, name, fields);
    else throw unknownField(`${place}.${key}`, fields);
  }
}

async function readFields(section: unknown, reader: FileReader): Promise<Assignment[]> {
  const [fields, assignments]: [Field[], Assignment[]] = [allFields(), []];
  for (const [typed, part] of entriesOf(section, 'settings')) {
    const plugin = typed.toLowerCase();
    if (!fields.some((field) => field.plugin === plugin))
      reader.onUnplaced(plugin, 'no plugin of that name has settings here');
    else if (!isPluginOffered(reader.guildId, plugin))
      reader.onUnplaced(plugin, 'this server is not in NETWORK_GUILDS');
    else {
      for (const [field, input] of fieldsIn(part, plugin, fields)) {
        try {
          assignments.push({ field, value: await readValue(field.shape, input, field.name, reader) });
        } catch (error) {
          if (!(error instanceof Unplaced)) throw error;
          reader.onUnplaced(field.name, error.message);
        }
      }
    }
  }
  return assignments;
}

/** Reads a file that `config export` wrote, or a person did, into values for the member's server. */
export async function readSettingsFile(member: GuildMember, bytes: Uint8Array): Promise<SettingsFile> {
  const parsed = parseYaml(withoutCodeFence(await decodeText(bytes)));
  const sections = isRecord(parsed) ? parsed : {};
  assertDistinctKeys(Object.keys(sections), 'the file');
  const file = Object.fromEntries(Object.entries(sections).map(([key, part]) => [key.toLowerCase(), part]));
  if (!['plugins', 'access', 'settings'].some((section) => section in file)) throw new UserError(NOT_OURS);
  const stray = Object.keys(file).find((key) => !SECTIONS.includes(key));
  if (stray)
    throw new UserError(
      `A file of settings has no section ${shown(stray)}. It has \`plugins\`, \`access\` and \`settings\`.`,
    );
  if (Number(file.porter ?? FORMAT) !== FORMAT)
    throw new UserError('That file is from a later version of Porter. Upgrade first.');

  const guildId = member.guild.id;
  const isForeign = (parseLabel(typeof file.server === 'string' ? file.server : '').id ?? guildId) !== guildId;
  const [unplaced, notes] = [[] as string[], new Set<string>()];
  const reader: FileReader = {
    guildId,
    isForeign,
    idOf: idMatcher(member, isForeign, (note) => notes.add(note)),
    onUnplaced: (place, reason) => void unplaced.push(`${shown(place)}: ${reason}`),
  };
  const assignments = [
    ...('plugins' in file ? [readSwitches(file.plugins, reader)] : []),
    ...('access' in file ? [await readRules(file.access, reader)] : []),
    ...(await readFields(file.settings ?? null, reader)),
  ];
  const twice = assignments.find(
    ({ field }, index) => assignments.findIndex((one) => one.field.name === field.name) < index,
  );
  if (twice) throw new UserError(`The file sets ${code(twice.field.name)} twice. Keep one.`);
  return { assignments, unplaced, notes: [...notes] };
}
