/** Running a slash command or a context menu as Discord's own app does, which refuses to send what does not fit the command. */
import {
  type APIApplicationCommand,
  ApplicationCommandOptionType as Type,
  InteractionType,
} from 'discord-api-types/v10';
import { type CommandOption, commandsIn, isBranch } from './commands';
import { lengthOf } from './form';
import { interact, type Interaction } from './interactions';
import { messageJson } from './message-json';
import type { Channel, Message, Upload, User } from './model';
import { can, assertCan, assertUnarchived, permissionsIn } from './permissions';
import { type Entity, Resolved } from './resolved';
import type { World } from './world';

/** An action that Discord's client would block, so that it never reaches the bot. */
export class AppRefusal extends Error {
  override readonly name = 'AppRefusal';
}

export function forbid(message: string): never {
  throw new AppRefusal(message);
}

export type OptionValue = string | number | boolean | Upload;

/** One line of the slash-command picker: a command, or one of its subcommands. */
export interface SlashEntry {
  name: string;
  description: string;
  options: CommandOption[];
  command: APIApplicationCommand;
}

const ENTITIES: Partial<Record<Type, Entity[]>> = {
  [Type.User]: ['user'],
  [Type.Role]: ['role'],
  [Type.Channel]: ['channel'],
  [Type.Mentionable]: ['user', 'role'],
};

/** A command's default permissions hide it from those who lack them. `0` leaves it to administrators. */
function isPermitted(
  { default_member_permissions: needed }: APIApplicationCommand,
  user: User,
  channel: Channel,
): boolean {
  if (needed === null || !channel.guild || can(user, 'Administrator', channel)) return true;
  return needed !== '0' && (BigInt(needed) & ~permissionsIn(channel, user)) === 0n;
}

function offeredCommands(world: World, user: User, channel: Channel): APIApplicationCommand[] {
  const { guild } = channel;
  const isOffered = ({ contexts, dm_permission }: APIApplicationCommand): boolean =>
    contexts ? contexts.includes(guild ? 0 : 1) : Boolean(guild) || dm_permission !== false;
  if (guild && !guild.members.has(world.bot.id)) return [];
  return [...commandsIn(world, 'global'), ...(guild ? commandsIn(world, guild.id) : [])].filter(
    (command) => isOffered(command) && isPermitted(command, user, channel),
  );
}

export function slashEntries(world: World, user: User, channel: Channel): SlashEntry[] {
  const leaves = (entry: SlashEntry): SlashEntry[] =>
    entry.options.some(isBranch)
      ? entry.options.flatMap(({ name, description, options = [] }) =>
          leaves({ ...entry, name: `${entry.name} ${name}`, description, options }),
        )
      : [entry];
  return offeredCommands(world, user, channel)
    .filter(({ type }) => Number(type) === 1)
    .flatMap((command) =>
      leaves({ name: command.name, description: command.description, options: command.options ?? [], command }),
    );
}

function valueFor(option: CommandOption, given: OptionValue, resolved: Resolved, here: Channel): OptionValue {
  const wrong = (what: string): never => forbid(`The option "${option.name}" must be ${what}.`);
  if (option.type === Type.Attachment) return typeof given === 'object' ? resolved.file(given) : wrong('a file');
  if (typeof given === 'object') return wrong('something other than a file');
  if (option.type === Type.Boolean) return typeof given === 'boolean' ? given : wrong('true or false');

  const kinds = ENTITIES[option.type];
  if (kinds) {
    const channel = here.guild?.channels.get(String(given));
    if (channel && option.channel_types?.includes(channel.type) === false) wrong('another kind of channel');
    return resolved.entity(String(given), kinds) ?? wrong(`a ${kinds.join(' or ')}`);
  }
  if (option.choices) {
    const choice = option.choices.find(({ name, value }) => String(value) === String(given) || name === given);
    return choice?.value ?? wrong(`one of ${option.choices.map(({ name }) => name).join(', ')}`);
  }
  if (option.type === Type.String) {
    const { min_length: min = 1, max_length: max = 6000 } = option;
    const value = String(given).trim();
    return lengthOf(value) >= min && lengthOf(value) <= max ? value : wrong(`${min} to ${max} characters long`);
  }
  const value = Number(given);
  if (!Number.isFinite(value)) wrong('a number');
  if (option.type === Type.Integer && !Number.isSafeInteger(value)) wrong('a whole number');
  if (value < (option.min_value ?? value)) wrong(`at least ${option.min_value}`);
  if (value > (option.max_value ?? value)) wrong(`at most ${option.max_value}`);
  return value;
}

/** Runs `/name`, or with `focused` asks for that option's suggestions. Users, roles and channels are given by id. */
export function runSlash(
  world: World,
  user: User,
  channel: Channel,
  name: string,
  values: Record<string, OptionValue>,
  focused?: string,
): Interaction {
  assertCan(user, channel, 'UseApplicationCommands');
  assertUnarchived(channel);
  const entry =
    slashEntries(world, user, channel).find((one) => one.name === name) ?? forbid(`There is no /${name} here.`);
  const missing = entry.options.find((option) => option.required && !(option.name in values));
  if (missing && !focused) forbid(`/${name} needs the option "${missing.name}".`);

  const resolved = new Resolved(world, channel);
  let options: object[] = Object.entries(values).map(([key, given]) => {
    const option = entry.options.find((one) => one.name === key) ?? forbid(`/${name} has no option "${key}".`);
    if (key !== focused) return { name: key, type: option.type, value: valueFor(option, given, resolved, channel) };
    if (!option.autocomplete) forbid(`The option "${key}" of /${name} has no autocomplete.`);
    return { name: key, type: option.type, value: given, focused: true };
  });
  for (const [depth, branch] of name.split(' ').slice(1).reverse().entries()) {
    options = [{ name: branch, type: depth === 0 ? Type.Subcommand : Type.SubcommandGroup, options }];
  }
  const { id, guild_id } = entry.command;
  return interact(world, {
    type: focused ? InteractionType.ApplicationCommandAutocomplete : InteractionType.ApplicationCommand,
    user,
    channel,
    command: name,
    data: { id, guild_id, type: 1, name: entry.command.name, options, resolved: resolved.json },
  });
}

/** Uses the context menu of this name on a user or a message. */
export function runContextMenu(
  world: World,
  user: User,
  channel: Channel,
  name: string,
  target: User | Message,
): Interaction {
  assertCan(user, channel, 'UseApplicationCommands');
  const isMessage = 'author' in target;
  const type = isMessage ? 3 : 2;
  const command =
    offeredCommands(world, user, channel).find((one) => one.name === name && Number(one.type) === type) ??
    forbid(`There is no "${name}" in the menu of a ${isMessage ? 'message' : 'user'} here.`);
  const resolved = new Resolved(world, channel);
  if (isMessage) resolved.json.messages = { [target.id]: messageJson(world, target) };
  else resolved.entity(target.id, ['user']);
  const data = {
    id: command.id,
    guild_id: command.guild_id,
    type,
    name,
    target_id: target.id,
    resolved: resolved.json,
  };
  return interact(world, { type: InteractionType.ApplicationCommand, user, channel, command: name, data });
}
