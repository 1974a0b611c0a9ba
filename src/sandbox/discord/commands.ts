/** Slash command registration, with Discord's limits and the way that it normalises what it stores. */
import { isDeepStrictEqual } from 'node:util';
import { type APIApplicationCommand, ApplicationCommandOptionType as Type } from 'discord-api-types/v10';
import { z } from 'zod';
import { DiscordError, discordError, invalid, refuse } from './errors';
import { areDistinct, bits, lengthOf, maybe, read, text } from './form';
import { snowflake } from './snowflake';
import type { World } from './world';

export interface CommandOption {
  type: Type;
  name: string;
  description: string;
  required?: boolean;
  autocomplete?: boolean;
  choices?: Choice[];
  options?: CommandOption[];
  channel_types?: number[];
  min_value?: number;
  max_value?: number;
  min_length?: number;
  max_length?: number;
}

export interface Choice {
  name: string;
  value: string | number;
}

export const isBranch = ({ type }: { type: Type }): boolean =>
  type === Type.Subcommand || type === Type.SubcommandGroup;

export const choices = z.array(z.object({ name: text(1, 100), value: z.union([z.number(), text(0, 100)]) })).max(25);

const name = z
  .string()
  .regex(/^[-_'\p{L}\p{N}\p{sc=Deva}\p{sc=Thai}]{1,32}$/u, 'Command name is invalid')
  .refine((value) => value === value.toLowerCase(), 'Command name is invalid');

const description = text(1, 100).transform((value) => value.replaceAll('\uFE0F', '').trim());
// Discord leaves false and empty values out of what it stores.
const flag = maybe(z.boolean().transform((value) => value || undefined));
const unlessEmpty = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);

const options: z.ZodType<CommandOption[] | undefined> = z.lazy(() =>
  z
    .array(option)
    .max(25)
    .refine((all) => areDistinct(all.map((one) => one.name)), 'Option names must be unique')
    .refine((all) => all.every(isBranch) || !all.some(isBranch), 'Subcommands cannot stand beside other options')
    .refine(
      (all) => all.every((one, index) => !one.required || index === 0 || all[index - 1]!.required),
      'Required options must be placed before non-required options',
    )
    .transform(unlessEmpty),
);

const option: z.ZodType<CommandOption> = z
  .object({
    type: z.enum(Type),
    name,
    description,
    required: flag,
    autocomplete: flag,
    choices: maybe(choices.transform(unlessEmpty)),
    options: maybe(options),
    channel_types: maybe(z.array(z.int()).transform(unlessEmpty)),
    min_value: maybe(z.number()),
    max_value: maybe(z.number()),
    min_length: maybe(z.int().min(0).max(6000)),
    max_length: maybe(z.int().min(1).max(6000)),
  })
  .refine((one) => !(one.autocomplete && one.choices), 'Autocomplete and choices are mutually exclusive')
  .refine(
    ({ type, options = [] }) =>
      options.every((inner) =>
        type === Type.SubcommandGroup ? inner.type === Type.Subcommand : type === Type.Subcommand && !isBranch(inner),
      ),
    'Options are nested wrongly',
  );

const common = {
  default_member_permissions: maybe(bits),
  dm_permission: maybe(z.boolean()),
  contexts: maybe(z.array(z.literal([0, 1, 2])).min(1)),
  integration_types: maybe(z.array(z.literal([0, 1])).min(1)),
  nsfw: maybe(z.boolean()),
};
const slashCommand = z.object({ ...common, type: maybe(z.literal(1)), name, description, options: maybe(options) });
const menuCommand = z.object({ ...common, type: z.literal([2, 3]), name: text(1, 32) });

const ENTRY_POINT = 4;
const entryPoint = z.object({
  ...common,
  type: z.literal(ENTRY_POINT),
  name,
  description: text(0, 100),
  handler: z.literal([1, 2]),
});

const isEntryPoint = ({ type }: APIApplicationCommand): boolean => Number(type) === ENTRY_POINT;

const sizeOf = (part: Omit<CommandOption, 'type'>): number =>
  lengthOf(part.name + part.description + (part.choices ?? []).map((one) => one.name + one.value).join('')) +
  (part.options ?? []).reduce((sum, inner) => sum + sizeOf(inner), 0);

function readCommand(
  body: unknown,
): z.output<typeof slashCommand | typeof entryPoint | typeof menuCommand> & { description: string } {
  if (entryPoint.pick({ type: true }).safeParse(body).success) return read(entryPoint, body);
  const isMenu = menuCommand.pick({ type: true }).safeParse(body).success;
  return isMenu ? { ...read(menuCommand, body), description: '' } : read(slashCommand, body);
}

function normalise(world: World, scope: string, body: unknown): APIApplicationCommand {
  const given = readCommand(body);
  if (sizeOf(given) > 8000) invalid([], 'Command exceeds maximum size (8000)');
  const type = given.type ?? 1;
  const earlier = commandsIn(world, scope).find((one) => one.name === given.name && Number(one.type) === type);
  const everywhere = {
    dm_permission: given.dm_permission ?? true,
    contexts: given.contexts ?? null,
    integration_types: given.integration_types ?? [0],
  };
  const stored = {
    ...given,
    ...(scope === 'global' ? everywhere : { guild_id: scope }),
    id: earlier?.id ?? snowflake(),
    version: earlier?.version,
    application_id: world.bot.id,
    type,
    default_member_permissions: given.default_member_permissions?.toString() ?? null,
    nsfw: given.nsfw ?? false,
  };
  const command = JSON.parse(JSON.stringify(stored)) as APIApplicationCommand;
  return isDeepStrictEqual(command, earlier) ? command : { ...command, version: snowflake() };
}

export const commandsIn = (world: World, scope: string): APIApplicationCommand[] =>
  world.state.commands.get(scope) ?? [];

export function storeCommands(world: World, scope: string, commands: APIApplicationCommand[]): void {
  if (!areDistinct(commands.map((one) => `${one.type} ${one.name}`))) invalid([], 'Command names must be unique');
  const count = (type: number): number => commands.filter((one) => Number(one.type) === type).length;
  if (count(1) > 100 || count(2) > 15 || count(3) > 15) refuse(30032);
  world.state.commands.set(scope, commands);
  world.emit('change');
}

export function overwriteCommands(world: World, scope: string, body: unknown): APIApplicationCommand[] {
  const commands = read(z.array(z.unknown()), body).map((one, index) => {
    try {
      return normalise(world, scope, one);
    } catch (error) {
      throw error instanceof DiscordError ? discordError(error.code, { [index]: error.errors }) : error;
    }
  });
  if (commandsIn(world, scope).some(isEntryPoint) && !commands.some(isEntryPoint)) refuse(50240);
  storeCommands(world, scope, commands);
  return commands;
}

export function upsertCommand(world: World, scope: string, body: unknown): APIApplicationCommand {
  const command = normalise(world, scope, body);
  storeCommands(world, scope, [...commandsIn(world, scope).filter(({ id }) => id !== command.id), command]);
  return command;
}

/** Adds the Entry Point command, as switching on Activities in the developer portal does. */
export const enableActivities = (world: World): APIApplicationCommand =>
  upsertCommand(world, 'global', { type: ENTRY_POINT, name: 'launch', description: 'Launch an activity', handler: 2 });
