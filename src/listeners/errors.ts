import { Events } from '@sapphire/framework';
import { pluginOf } from '../lib/access/plugins';
import { Context } from '../lib/command/context';
import { reportError } from '../lib/command/outcome';
import { refusalOf } from '../lib/discord/errors';
import { log, logBug } from '../lib/log/log';
import { defineListener } from '../lib/plugins/listeners';

export const inHandler = defineListener(Events.InteractionHandlerError, (error, { handler, interaction }) => {
  if (!interaction.isRepliable()) return logBug(handler.name, error);
  const target = {
    plugin: pluginOf(handler),
    path: handler.name,
    audience: 'everyone',
    needs: [],
    botNeeds: [],
    dm: true,
  } as const;
  return reportError(new Context(interaction, target), error);
});

export const inParse = defineListener(Events.InteractionHandlerParseError, (error, { handler }) =>
  logBug(handler.name, error),
);

export const inListener = defineListener(Events.ListenerError, (error, { piece }) => {
  const refusal = refusalOf(error);
  if (refusal === undefined) logBug(`the listener ${piece.name}`, error);
  else log.warn(`The listener ${piece.name} was refused: ${refusal}`);
});

export const inAutocomplete = defineListener(Events.CommandAutocompleteInteractionError, (error, { command }) =>
  logBug(`the autocomplete of ${command.name}`, error),
);

export const inClient = defineListener(Events.Error, (error) => logBug('discord.js', error));

export const inGateway = defineListener(Events.ShardError, (error, id) => log.warn(`Shard ${id}: ${error.message}`));

export const reconnecting = defineListener(Events.ShardReconnecting, (id) => log.info(`Shard ${id} is reconnecting.`));
