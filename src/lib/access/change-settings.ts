import { isDeepStrictEqual } from 'node:util';
import { database } from '../database/database';
import { inTurn } from '../database/queues';
import type { Transaction } from '../database/transaction';
import type { Invoker } from '../discord/channels';
import { discordNow } from '../discord/clock';
import { UserError } from '../errors';
import type { Author } from '../settings/author';
import { changesBetween } from '../settings/changes';
import { differencesBetween, type Difference } from '../settings/differences';
import type { RoleSource } from '../settings/fields';
import type { Settings, SettingsChange } from '../settings/settings';
import { asIfStored } from '../settings/store';
import { assertFitsSchema } from '../settings/validate';
import { filledIn, readValues, writeValues } from '../settings/values';
import type { HandOutReview } from './hand-out';
import type { HandOut } from './protected-roles';
import { checkGuards, reviewRoles } from './settings-guards';

/** How many times a change is attempted when another write lands between its guards and its own write. */
const MAX_ATTEMPTS = 5;

/** Who changes settings. A command's context is one, and so is `{ member }`. */
export interface SettingsChanger extends Invoker {
  message?: { createdTimestamp: number } | null;
  interaction?: { createdTimestamp: number } | null;
  /** What `config history` calls the way, such as `console`. The default is the words of the context's command. */
  way?: string;
  /** @internal Set on the command line, where `member` is the server's owner, who is not the author. */
  isOperator?: boolean;
  /** @internal */
  target?: { path: string };
}

/** What {@link changeSettings} takes beside the edit. */
export interface ChangeSettingsOptions<Result> {
  /** The value of `forceOption`. It lets an admin set up a protected role to be handed out. */
  force?: boolean;
  /** Roles to check as if they were new, so that repeating a set-up with `--force` stores its override. */
  reapprove?: readonly HandOut[];
  /** Further writes in the same transaction as the change, such as scheduling a job. */
  inWrite?(tx: Transaction, result: Result): Promise<unknown>;
  /** Runs the bounds and the guards, and stores nothing. */
  dryRun?: boolean;
}

export interface SettingsEdit<T extends object = object> {
  settings: Settings<T>;
  edit(draft: T): unknown;
}

export interface SettingsOutcome {
  differences: Difference[];
  warnings: string[];
}

/** A change of one plugin's settings that has passed its bounds and guards. */
interface Checked extends SettingsChange<object> {
  settings: Settings;
  handOuts: { roleId: string; source?: RoleSource }[];
}

const authorOf = ({ member, way, target, isOperator }: SettingsChanger): Author => ({
  userId: isOperator ? null : member.id,
  way: way ?? target?.path ?? 'a plugin',
});

async function check(
  { by, at }: Pick<Checked, 'by' | 'at'>,
  settings: Settings,
  edits: readonly SettingsEdit[],
): Promise<Checked> {
  const guildId = by.member.guild.id;
  const before = await readValues(settings, guildId);
  const draft = structuredClone(before);
  for (const each of edits) if (each.settings === settings) await each.edit(draft);
  const after = filledIn(settings, draft);
  if (settings.schema) assertFitsSchema(settings.name, settings.schema, before, after);
  const changes = changesBetween(settings, guildId, before, after);
  await checkGuards(settings, { by, at, before, after }, changes);
  const given = changes.added.filter(({ reference }) => reference.use === 'give');
  return { by, at, before, after, settings, handOuts: given.map(({ id, source }) => ({ roleId: id, source })) };
}

/** Each plugin's roles are judged by the protections that the other parts of the change will leave in force. */
function review(all: readonly Checked[], { force, reapprove = [] }: ChangeSettingsOptions<never>): HandOutReview[] {
  return all.flatMap((own, index) => {
    const { member } = own.by;
    const others = all.filter((other) => other !== own).map(({ settings, after }) => [settings.name, after] as const);
    const handOuts = [...own.handOuts, ...(index === 0 ? reapprove : [])];
    return asIfStored(member.guild.id, others, () => reviewRoles(member, handOuts, force));
  });
}

const warningsOf = (reviews: readonly HandOutReview[]): string[] => [
  ...new Set(reviews.flatMap(({ warnings }) => warnings)),
];

/** Stores the changes, or returns nothing if the settings are no longer those that the guards saw. */
async function store(
  tx: Transaction,
  guildId: string,
  all: readonly Checked[],
  options: ChangeSettingsOptions<void>,
): Promise<SettingsOutcome | undefined> {
  for (const { settings, before } of all) {
    if (!isDeepStrictEqual(await readValues(settings, guildId, tx), before)) return undefined;
  }
  const reviews = review(all, options);
  const differences: Difference[] = [];
  for (const { settings, by, at, before, after } of all) {
    const values = structuredClone(after);
    await settings.onChange?.(values, { by, at, before, after }, tx);
    differences.push(...(await writeValues(settings, guildId, { before, after: values, author: authorOf(by) }, tx)));
  }
  for (const each of reviews) await each.storeOverrides?.(tx);
  await options.inWrite?.(tx);
  return { differences, warnings: warningsOf(reviews) };
}

/** Like {@link changeSettings}, for the settings of several plugins at once. It stores all or nothing. */
export function changeManySettings(
  by: SettingsChanger,
  edits: readonly SettingsEdit[],
  options: ChangeSettingsOptions<void> = {},
): Promise<SettingsOutcome> {
  const guildId = by.member.guild.id;
  const at = (by.message ?? by.interaction)?.createdTimestamp ?? discordNow();
  const touched = [...new Set(edits.map(({ settings }) => settings))];

  // Guards may wait for Discord, so they run outside the transaction, which then checks that the settings are
  // unchanged.
  const attempt = async (): Promise<SettingsOutcome> => {
    for (let tries = 0; tries < MAX_ATTEMPTS; tries++) {
      const all: Checked[] = [];
      for (const settings of touched) all.push(await check({ by, at }, settings, edits));
      if (options.dryRun) {
        const differences = all.flatMap(({ settings, before, after }) => differencesBetween(settings, before, after));
        return { differences, warnings: warningsOf(review(all, options)) };
      }
      const outcome = await database.write(guildId, (tx) => store(tx, guildId, all, options));
      if (outcome) return outcome;
    }
    throw new UserError('Those settings keep changing just now, so I changed nothing. Try again.');
  };
  // Turns are taken in the order of the names, so that two changes cannot wait for each other.
  const names = touched.map(({ name }) => name).sort();
  return names.reduce((work, name) => () => inTurn(`settings:${guildId}:${name}`, work), attempt)();
}

/**
 * Changes settings for a member, under the bounds and guards of the fields that change, and names them in
 * `config history`. A refusal stores nothing. It returns what `edit` returned, and warnings for the answer, such as a
 * role that is above the bot's. `edit` runs again after a concurrent write, so it should change nothing but `draft`.
 *
 * @example
 * const { warnings } = await changeSettings(context, settings, (draft) => draft.roleIds.push(role.id), { force });
 */
export async function changeSettings<T extends object, Result>(
  by: SettingsChanger,
  settings: Settings<T>,
  edit: (draft: T) => Result,
  options: ChangeSettingsOptions<Awaited<Result>> = {},
): Promise<{ result: Awaited<Result>; warnings: string[] }> {
  let result!: Awaited<Result>;
  const only: SettingsEdit<T> = { settings, edit: async (draft) => (result = await edit(draft)) };
  const inWrite = async (tx: Transaction): Promise<unknown> => options.inWrite?.(tx, result);
  const { warnings } = await changeManySettings(by, [only], { ...options, inWrite });
  return { result, warnings };
}
