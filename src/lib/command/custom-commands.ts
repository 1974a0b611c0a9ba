/** Commands that a server makes for itself. A plugin stores them, and the core finds, guards and lists them. */
import type { Audience } from '../access/target';
import { UserError } from '../errors';
import { matching } from './autocomplete';
import type { ServerContext } from './context';
import { defineCommand, type CommandDefinition } from './definition';
import type { Entry } from './entries';
import { shown, text } from './options/plain';

/** A command that exists in one server. */
export interface CustomCommand {
  /** One word of up to 32 characters, in lower case. */
  name: string;
  /** One line for `help`, in Discord's Markdown. */
  description: string;
  /** What follows its name, such as `<member>`. */
  usage?: string;
  /** Who may use it until an access rule says otherwise. The default is everyone. */
  audience?: Audience;
  /** `text` is all that follows its name, as it was typed. */
  run(text: string, context: ServerContext): unknown;
}

/** Where the servers' own commands come from. Both methods answer from memory, since routing a message calls them. */
export interface CustomCommandSource {
  find(guildId: string, name: string): CustomCommand | undefined;
  list(guildId: string): readonly CustomCommand[];
}

/**
 * Declares a subcommand, such as `tag run`, that runs a server's own commands by name. Each of them then also runs as
 * a prefix and its name, unless a real command has that name. `help` lists them, and the access rules see each as a
 * word below the subcommand, such as `tag run rules`.
 *
 * @example
 * export default defineCommand({
 *   description: 'Tags',
 *   subcommands: { add, run: defineCustomCommands({ description: 'Show a tag', find: findTag, list: listTags }) },
 * });
 */
export function defineCustomCommands(source: CustomCommandSource & { description: string }): CommandDefinition {
  const namesIn = (guildId: string): string[] => source.list(guildId).map(({ name }) => name);
  return defineCommand({
    description: source.description,
    audience: 'everyone',
    customCommands: source,
    options: {
      name: text({
        description: "The command's name",
        suggest: (typed, { guild }) => (guild ? matching(namesIn(guild.id), typed) : []),
      }),
      text: text({ description: 'What follows its name', optional: true, multiline: true }),
    },
    // A name that exists has an entry of its own, which runs in place of this one.
    run({ name }) {
      throw new UserError(`This server has no command of its own that is called ${shown(name)}.`);
    },
  });
}

/** The entry of a server's own command below `host`, which runs it with `typed`. */
export function customEntry(host: Entry, command: CustomCommand, typed = ''): Entry {
  const { name, description, usage, audience = host.audience } = command;
  return {
    ...host,
    customName: name,
    path: `${host.path} ${name}`,
    description,
    details: '',
    usage: usage ? `${name} ${usage}` : name,
    audience,
    forms: { prefix: true, slash: false },
    runnable: { description, run: (_, context) => command.run(typed, context as ServerContext) },
  };
}

/** The entry of the server's own command of that name, if `host` runs such commands and there is one. */
export function customEntryBelow(
  host: Entry,
  guildId: string | null | undefined,
  name: string,
  typed?: string,
): Entry | undefined {
  const command = guildId ? host.runnable?.customCommands?.find(guildId, name.trim().toLowerCase()) : undefined;
  return command && customEntry(host, command, typed);
}
