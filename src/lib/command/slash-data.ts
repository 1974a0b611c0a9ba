import {
  ApplicationCommandOptionType as Type,
  ApplicationCommandType,
  InteractionContextType,
  type MessageApplicationCommandData,
  type UserApplicationCommandData,
  type APIApplicationCommandOption,
  type RESTPostAPIChatInputApplicationCommandsJSONBody,
} from 'discord.js';
import { leavesOf, type Entry } from './entries';
import { isRequired, menuTargetOf, typedName, type Option } from './options/option';

const NAME = /^[-_\p{Ll}\p{Lo}\p{N}]{1,32}$/u;

/** Validates a name and description at load time, since Discord refuses the whole command list over one bad part. */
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

const contextsOf = ({ dm }: Entry): InteractionContextType[] =>
  dm ? [InteractionContextType.Guild, InteractionContextType.BotDM] : [InteractionContextType.Guild];

/** No default permissions are set: Discord would hide a command from members whom an access rule lets in. */
export function slashDataFor(entry: Entry): RESTPostAPIChatInputApplicationCommandsJSONBody {
  return {
    ...described(entry.path, entry.description),
    options: optionsOf(entry),
    contexts: contextsOf(entry),
  };
}

const MENU_TYPES = { user: ApplicationCommandType.User, message: ApplicationCommandType.Message } as const;

/** The context menus of a command and of its subcommands. */
export function menuDataFor(root: Entry): (UserApplicationCommandData | MessageApplicationCommandData)[] {
  return leavesOf(root).flatMap((entry) => {
    const { options = {}, contextMenu = {} } = entry.runnable ?? {};
    const [unfilled] =
      Object.entries(options).find(([key, option]) => isRequired(option) && key !== menuTargetOf(options)) ?? [];
    return (['user', 'message'] as const).flatMap((kind) => {
      const name = contextMenu[kind];
      if (name === undefined) return [];
      if (!/^\S(?:.{0,30}\S)?$/u.test(name))
        throw new Error(`the context menu "${name}" should have 1 to 32 characters`);
      if (unfilled && !entry.runnable?.runMenu)
        throw new Error(
          `the context menu "${name}" cannot fill the option ${unfilled}, so make that optional or add runMenu`,
        );
      return { name, type: MENU_TYPES[kind], contexts: contextsOf(entry) };
    });
  });
}
