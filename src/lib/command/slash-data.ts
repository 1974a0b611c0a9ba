import {
  ApplicationCommandOptionType as Type,
  InteractionContextType,
  type APIApplicationCommandOption,
  type RESTPostAPIChatInputApplicationCommandsJSONBody,
} from 'discord.js';
import type { Entry } from './entries';
import { isRequired, typedName, type Option } from './options/option';

const NAME = /^[-_\p{Ll}\p{Lo}\p{N}]{1,32}$/u;

/** Discord refuses the whole set of commands over one bad part, so each is checked while its file is known. */
function described(name: string, description: string): { name: string; description: string } {
  if (!NAME.test(name))
    throw new Error(`"${name}" cannot be a slash name: use up to 32 small letters, digits, - and _`);
  const length = typeof description === 'string' ? [...description].length : 0;
  if (length < 1 || length > 100) throw new Error(`the description of "${name}" should have 1 to 100 characters`);
  return { name, description };
}

/** Discord wants the required options first. */
const placeOf = (option: Option): number => (isRequired(option) ? 0 : option.slashOnly ? 2 : 1);

function optionsOf(entry: Entry): APIApplicationCommandOption[] {
  const own = Object.entries(entry.runnable?.options ?? {})
    .sort(([, one], [, other]) => placeOf(one) - placeOf(other))
    .map(([key, option]) => ({
      ...option.slash,
      ...described(typedName(key), option.description),
      required: isRequired(option),
      ...(option.suggest && { autocomplete: true }),
    }));
  const children = [...entry.children].map(([word, child]) => ({
    type: child.children.size > 0 ? Type.SubcommandGroup : Type.Subcommand,
    ...described(word, child.description),
    options: optionsOf(child),
  }));
  if (entry.path.split(' ').length > 3)
    throw new Error(`"${entry.path}" has more than the three words that Discord allows`);
  if (own.length + children.length > 25) throw new Error(`"${entry.path}" has more than 25 options or subcommands`);
  if (entry.children.size === 0 && typeof entry.runnable?.run !== 'function')
    throw new Error(`"${entry.path}" needs run or subcommands`);
  return [...own, ...children] as APIApplicationCommandOption[];
}

/** No default permissions are set: Discord would hide a command from members whom an access rule lets in. */
export function slashDataFor(entry: Entry): RESTPostAPIChatInputApplicationCommandsJSONBody {
  return {
    ...described(entry.path, entry.description),
    options: optionsOf(entry),
    contexts: entry.dm ? [InteractionContextType.Guild, InteractionContextType.BotDM] : [InteractionContextType.Guild],
  };
}
