import type { GuildMember } from 'discord.js';
import type { SettingsChanger, SettingsOutcome } from '../lib/access/change-settings';
import type { ServerContext } from '../lib/command/context';
import type { Suggestion, Typing } from '../lib/command/options/option';
import { matching } from '../lib/command/autocomplete';
import { changeFields } from '../lib/config/change-fields';
import { takesSecret } from '../lib/config/conceal';
import { describeDifference, describeValue, HIDDEN } from '../lib/config/describe';
import { whatItTakes } from '../lib/config/describe-shape';
import { mayList, refusalToChange, whyHidden } from '../lib/config/field-access';
import { allFields, fieldsUnder, findField, unknownField, valueOf, type Field } from '../lib/config/fields';
import { showDifferences } from '../lib/config/history';
import { readTyped } from '../lib/config/typed-value';
import { UserError } from '../lib/errors';
import { code } from '../lib/text/escape';
import { listOf } from '../lib/text/phrases';
import { suggestSubjects } from './_options';

const listedFor = (member: GuildMember): Field[] => allFields().filter((field) => mayList(member, field));

export const changerOf = (context: ServerContext): SettingsChanger & { way: string } => {
  const { member, channel, message, interaction, target } = context;
  return { member, channel, message, interaction, way: target.path };
};

/** The fields under a name that the member may list. It refuses if there are none. */
export function fieldsNamed(member: GuildMember, name: string | undefined): Field[] {
  const all = name === undefined ? allFields() : fieldsUnder(name);
  if (!all[0]) throw unknownField(name ?? '', listedFor(member));
  const listed = all.filter((field) => mayList(member, field));
  if (listed.length === 0) throw new UserError(refusalToChange(member, all[0]) ?? "You can't see that setting.");
  return listed;
}

export async function getFields({ member, guildId }: ServerContext, name: string | undefined): Promise<string> {
  const fields = fieldsNamed(member, name);
  const only = name === undefined ? undefined : findField(name);
  const style = { guildId, most: only ? 5000 : 8 };
  const lines: string[] = [];
  for (const field of fields) {
    const hidden = await whyHidden(member, field);
    const value = hidden ? HIDDEN[hidden] : describeValue(field.shape, valueOf(field, guildId), style);
    lines.push(`${code(field.name)}: ${value}`);
  }
  if (!only) return lines.join('\n');
  const { description, secret, default: usual } = only.shape;
  const ofDefault = secret ? '' : ` The default is ${describeValue(only.shape, usual, style)}.`;
  return [...lines, ...(description ? [`${description}.`] : []), whatItTakes(only) + ofDefault].join('\n');
}

export async function describeOutcome(
  { member, guildId }: ServerContext,
  { differences, warnings }: SettingsOutcome,
): Promise<string[]> {
  const shown = await showDifferences(member, differences);
  return [...shown.map((one) => describeDifference(one, guildId)), ...warnings.map((warning) => `⚠️ ${warning}`)];
}

async function store(context: ServerContext, fields: Field[], value: unknown, force: boolean): Promise<string> {
  const assignments = fields.map((field) => ({ field, value }));
  const outcome = await changeFields(changerOf(context), assignments, { force, channel: context.channel });
  const head = outcome.differences.length > 0 ? 'Saved.' : 'That is how it was set already.';
  return [head, ...(await describeOutcome(context, outcome))].join('\n');
}

/** Deletes the message that holds a secret, and returns what to say if that failed. */
async function removeSecret({ message }: ServerContext): Promise<string> {
  const isGone = !message || (await message.delete().then(Boolean, () => false));
  return isGone ? '' : '\n⚠️ Delete your message: it holds a secret. The slash command keeps it private.';
}

export async function setField(context: ServerContext, name: string, typed: string, force: boolean): Promise<string> {
  const { member, channel } = context;
  const field = findField(name);
  const note = takesSecret(name) ? await removeSecret(context) : '';
  if (!field) {
    const names = fieldsNamed(member, name).map((one) => code(one.name));
    throw new UserError(`That is several settings. Name one: ${listOf(names, 'or', 12)}.`);
  }
  // Someone with no say in the field hears that, and not what is wrong with their value.
  if (!mayList(member, field)) throw new UserError(refusalToChange(member, field, { channel }) ?? '');
  return (await store(context, [field], await readTyped(context, field, typed), force)) + note;
}

export function resetFields(context: ServerContext, name: string): Promise<string> {
  fieldsNamed(context.member, name);
  const fields = fieldsUnder(name);
  const part = fields.find(({ shape }) => shape.default === undefined && !shape.optional);
  if (part) {
    throw new UserError(`${code(part.name)} has no default. Reset all of ${code(part.name.replace(/\.[^.]+$/, ''))}.`);
  }
  return store(context, fields, undefined, false);
}

export const suggestFields = (typed: string, { member }: Typing): string[] =>
  matching(member ? listedFor(member).map(({ name }) => name) : [], typed);

export function suggestValues(typed: string, asker: Typing): Suggestion[] {
  const field = findField(asker.typed('setting') ?? '');
  if (!field || !asker.member || !mayList(asker.member, field)) return [];
  const { shape } = field;
  const { kind } = shape.kind === 'list' ? shape.item : shape;
  const words = shape.kind === 'choice' ? shape.choices.map(String) : shape.kind === 'boolean' ? ['yes', 'no'] : [];
  const mark = { role: '<@&', channel: '<#' }[kind as string];
  const ids = mark
    ? suggestSubjects(typed, asker).filter((one) => typeof one !== 'string' && one.value.startsWith(mark))
    : [];
  return [...matching([...words, ...(shape.nullable || shape.optional ? ['none'] : [])], typed), ...ids];
}
