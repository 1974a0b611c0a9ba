/** Puts ordinary Sapphire pieces under their plugin's switch and the access rules, by wrapping their public methods. */
import {
  container,
  Identifiers,
  InteractionHandler,
  InteractionHandlerTypes,
  Precondition,
  type Argument,
  type Command,
  type Piece,
} from '@sapphire/framework';
import type { AutocompleteInteraction, Interaction } from 'discord.js';
import { isPluginOn } from '../access/plugin-switches';
import { CORE, pluginOf, scopedName } from '../access/plugins';
import { entryCalledBy } from '../command/calls';
import { guard } from '../command/precondition';
import { logBug } from '../log/log';
import { guardListener } from './listeners';
import { componentOf, isArgument, isCommand, isListener } from './piece-names';

const FLOWS = ['messageRun', 'chatInputRun', 'contextMenuRun'] as const;

type Check = (
  source: { guildId: string | null },
  command: Command,
  context: Precondition.Context,
) => Precondition.Result;
type Checks = Partial<Record<(typeof FLOWS)[number], Check>>;

const isOffIn = ({ guildId }: { guildId: string | null }, piece: Piece): boolean =>
  guildId !== null && !isPluginOn(guildId, pluginOf(piece));

/** Checks access before autocomplete. Sapphire runs no precondition for it, though suggestions reveal data. */
async function suggestIfAllowed(interaction: AutocompleteInteraction, suggest: () => unknown): Promise<unknown> {
  const commands = container.stores.get('commands');
  const command = commands.get(interaction.commandId) ?? commands.get(interaction.commandName);
  const isAllowed = command && !(await guard(interaction, entryCalledBy(interaction, command), command));
  return isAllowed ? suggest() : interaction.respond([]);
}

function guardCommand(command: Command): void {
  const suggest = command.autocompleteRun?.bind(command);
  if (suggest) command.autocompleteRun = (interaction) => suggestIfAllowed(interaction, () => suggest(interaction));
}

/** A handler without a `parse` of its own takes every interaction, those of other plugins' components too. */
function isForAnotherPlugin(interaction: Interaction, handler: InteractionHandler): boolean {
  const [id] = 'customId' in interaction ? interaction.customId.split(':') : [];
  const command = interaction.isAutocomplete() && container.stores.get('commands').get(interaction.commandId);
  const addressee = command || handler.store.find((other) => id !== undefined && componentOf(other)?.id === id);
  return addressee !== undefined && pluginOf(addressee) !== pluginOf(handler);
}

function guardHandler(handler: InteractionHandler): void {
  const [parse, run] = [handler.parse.bind(handler), handler.run.bind(handler)];
  handler.parse = (interaction) =>
    isOffIn(interaction, handler) || isForAnotherPlugin(interaction, handler) ? handler.none() : parse(interaction);
  if (handler.interactionHandlerType !== InteractionHandlerTypes.Autocomplete) return;
  handler.run = (interaction, data) =>
    suggestIfAllowed(interaction as AutocompleteInteraction, () => run(interaction, data));
}

/**
 * A global precondition guards every plugin's commands, so it is skipped where its plugin is off or it lacks that flow,
 * and for the command that switches it off. If it throws, only its own plugin's commands are refused.
 */
function guardGlobal(precondition: Precondition): void {
  const checks = precondition as Checks;
  for (const flow of FLOWS) {
    const check = checks[flow]?.bind(precondition);
    checks[flow] = async (source, command, context) => {
      if (!check || isOffIn(source, precondition) || command.name === 'plugins') return precondition.ok();
      try {
        return await check(source, command, context);
      } catch (error) {
        const id = logBug(`the precondition ${precondition.location.full}`, error);
        if (pluginOf(command) !== pluginOf(precondition)) return precondition.ok();
        return precondition.error({
          message: `I could not check whether you may use that. The error id is \`${id}\`.`,
        });
      }
    };
  }
}

/** Makes a command that lists this precondition use its own plugin's precondition of that name, if there is one. */
function yieldToOwn(precondition: Precondition): void {
  const checks = precondition as Checks;
  for (const flow of FLOWS) {
    const check = checks[flow]?.bind(precondition);
    checks[flow] = (source, command, context) => {
      const own = precondition.store.get(scopedName(pluginOf(command), precondition.name)) as Checks | undefined;
      return (
        (own ? own[flow]?.(source, command, context) : check?.(source, command, context)) ??
        precondition.error({
          identifier: Identifiers.PreconditionUnavailable,
          message: `You can't use ${command.name} in this way: its precondition ${precondition.name} has no ${flow}.`,
        })
      );
    };
  }
}

/** Likewise for an argument. */
function yieldToOwnArgument(argument: Argument): void {
  const run = argument.run.bind(argument);
  argument.run = (parameter, context) => {
    const own = argument.store.get(scopedName(pluginOf(context.command), argument.name)) as Argument | undefined;
    return own ? own.run(parameter, { ...context, argument: own }) : run(parameter, context);
  };
}

export function guardPiece(piece: Piece): void {
  if (isListener(piece)) guardListener(piece);
  else if (isCommand(piece)) guardCommand(piece);
  else if (isArgument(piece)) yieldToOwnArgument(piece);
  else if (piece instanceof InteractionHandler && !componentOf(piece)) guardHandler(piece as InteractionHandler);
  else if (piece instanceof Precondition && piece.position === null) yieldToOwn(piece as Precondition);
  else if (piece instanceof Precondition && pluginOf(piece) !== CORE) guardGlobal(piece as Precondition);
}
