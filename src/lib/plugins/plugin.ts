import type { Command as CliProgram } from 'commander';
import type { Client, ClientOptions, GatewayIntentsString, Guild, PermissionsString } from 'discord.js';
import type { ScreenHooks } from '../access/plugins';
import type { HandOut } from '../access/protected-roles';
import type { ConsoleSection } from '../console/section';
import type { Migration } from '../database/migration';
import type { Signal } from '../database/signals';
import type { EntityClass, Table } from '../database/table';
import type { Variable } from '../environment/variable';
import type { ImportData, ImportPlan } from '../import/importer';
import type { Job } from '../jobs/job';
import type { ServiceDeclarations } from '../services/service';
import type { Settings } from '../settings/settings';
import type { Finding } from './findings';
import type { Modules } from './modules';
import type { Route } from './route';
import type { SetupStep } from './setup-step';

/** A plugin's part in `privacy export` and `privacy delete`. Both cover every server, and may run in any process. */
export interface PrivacyHooks {
  /** What is stored about the user, as JSON. Nothing, or an empty list, leaves the plugin out of the export. */
  export(userId: string): Promise<unknown>;
  /** Erases it. It may return a sentence on what was kept and why, which the user is shown. */
  erase(userId: string): Promise<string | void>;
}

/** What a plugin declares in its `plugin.ts`. */
export interface PluginDefinition extends ServiceDeclarations, ScreenHooks {
  /** One line for `help` and `plugins list`. The default is that of the plugin's `package.json`. */
  description?: string;
  /** Works only in the servers of `NETWORK_GUILDS`. */
  network?: boolean;
  /** Intents beyond those for servers, members, messages and their content, which the bot always has. */
  intents?: readonly GatewayIntentsString[];
  /** What the bot needs for this plugin. The invite link asks for them, and `doctor` checks them. */
  permissions?: readonly PermissionsString[];
  /**
   * Options of Sapphire's client, such as those of its official plugins. Intents and partials are added to the other
   * plugins'. Of two plugins that give another option different values, the second is not loaded.
   */
  clientOptions?: Partial<ClientOptions>;
  variables?: readonly Variable[];
  settings?: readonly Settings[];
  /** The plugin's steps in `setup`. */
  setup?: readonly SetupStep[];
  /** Made with `defineTable`, or classes with TypeORM's `@Entity`. */
  tables?: readonly (Table | EntityClass)[];
  /** The migrations that create and change the tables, in order. */
  migrations?: readonly Migration[];
  jobs?: readonly Job[];
  signals?: readonly Signal[];
  routes?: readonly Route[];
  /** Its pages in the web console, and its parts of pages that other plugins fill too. */
  console?: readonly ConsoleSection[];
  privacy?: PrivacyHooks;
  /**
   * The ids of the roles that only this plugin may give in the server, such as the verified role. `giveRole` refuses
   * them to any other source, unless an admin has overridden that. It is called each time that a role is given, so
   * avoid I/O.
   */
  protectedRoles?(guildId: string): readonly (string | null | undefined)[];
  /**
   * The roles that this plugin's set-ups hand out in the server, so that admins can be told which a protection affects.
   */
  handedOutRoles?(guildId: string): readonly HandOut[];
  /**
   * Redacts what this plugin keeps private from a member's text, before another plugin copies that text with `conceal`.
   */
  conceal?(text: string, guildId: string): string;
  /**
   * Whether the plugin needs discord.js to cache this server's recent messages, as for the text of a deleted one. It is
   * called for every message. For a plugin in `PLUGINS_DIR` the default is true.
   */
  keepsMessages?(guildId: string): boolean;
  /**
   * Adds subcommands to `porterbot`. An action that needs the database wraps its work in `withStorage`. It throws a
   * `UserError` to exit with 2, and sets `process.exitCode = 1` for a finding.
   */
  cli?(program: CliProgram): void;
  /**
   * For `porterbot import`: takes this plugin's part of another bot's data. It runs on the command line, where `load`
   * has not run. A throw ends the import with nothing stored, so leave a bad item out instead.
   */
  importer?(data: ImportData, plan: ImportPlan): Promise<void> | void;
  /** For `doctor`: what does not depend on a server, such as a mail server's login. Unset variables are reported already. */
  check?(): Promise<Finding[]> | Finding[];
  /** For `doctor`: the plugin's set-up in a server where it is on. */
  checkServer?(guild: Guild): Promise<Finding[]> | Finding[];
  /** Runs once the database is open and before any event arrives. Fill caches here. */
  load?(): Promise<void> | void;
  /** Runs once the bot is connected. Catch up on missed events here. Only a shutdown waits for it. */
  start?(client: Client<true>): Promise<void> | void;
  /** Runs before the bot exits or the plugin is reloaded. Save batches and clear timers here. */
  stop?(): Promise<void> | void;
  /** Runs in every process after a server's rows have been erased. Drop them from caches here. */
  forgetServer?(guildId: string): Promise<void> | void;
}

/**
 * The default export of a plugin's `plugin.ts`. The plugin's name is that of its folder.
 *
 * @example
 * export default definePlugin({ description: 'Quotes on demand', tables: [Quotes], migrations });
 */
export const definePlugin = (definition: PluginDefinition): PluginDefinition => definition;

type Lists = 'intents' | 'permissions' | 'variables' | 'settings' | 'migrations' | 'jobs' | 'signals' | 'routes';

/** A plugin that has been read from its folder. */
export interface Plugin extends Omit<PluginDefinition, Lists | 'tables'>, Required<Pick<PluginDefinition, Lists>> {
  name: string;
  description: string;
  folder: string;
  /** The folder that holds `commands/` and its like: `folder` itself, or its `src` or `dist`. */
  root: string;
  builtIn: boolean;
  hasPluginFile: boolean;
  tables: readonly Table[];
  entities: readonly EntityClass[];
  /** The module loader of this version of the plugin. Absent if Node's own loader is used. */
  modules?: Modules;
  /** What it has passed to Sapphire's `setDefaultGuildIds`. */
  defaultGuildIds?: readonly string[];
}
