import { container, Events } from '@sapphire/framework';
import {
  hasRegistrationFailed,
  noteRegistrationEnd,
  noteRegistrationFailure,
  noteRegistrationStart,
  registerAgain,
} from '../lib/command/registration';
import { logBug } from '../lib/log/log';
import { defineListener } from '../lib/plugins/listeners';
import { restoreAliases } from '../lib/plugins/piece-names';

export const started = defineListener(Events.ApplicationCommandRegistriesInitialising, noteRegistrationStart);
export const refused = defineListener(Events.ApplicationCommandRegistriesBulkOverwriteError, noteRegistrationFailure);
export const ended = defineListener(Events.ApplicationCommandRegistriesRegistered, noteRegistrationEnd);

export const threw = defineListener(Events.CommandApplicationCommandRegistryError, (error, { location }) =>
  logBug(`registerApplicationCommands of ${location.full}`, error),
);

/** A server's own commands can be registered only once the bot is in it. */
export const joined = defineListener('guildCreate', ({ id }) => hasRegistrationFailed(id) && registerAgain());

/** Lets `help` and `access` find a command by the name of its slash command, where that differs from its own. */
export const named = defineListener(Events.ApplicationCommandRegistriesRegistered, () =>
  restoreAliases(container.stores.get('commands')),
);
