/** `porterbot`: what plugins are written against. */
export * from './logic';

export { definePlugin, type PluginDefinition, type PrivacyHooks } from './lib/plugins/plugin';
export type { SetupPicker, SetupQuestion, SetupStep } from './lib/plugins/setup-step';
export { findService, requireService } from './lib/plugins/services';
export { moderationCases, moderationIncidents, moderationLog } from './lib/services/moderation';
export type {
  BanRequest,
  Evidence,
  Incident,
  IncidentResult,
  IncidentSanction,
  LogEntryUse,
  ModerationCase,
  ModerationCases,
  ModerationIncidents,
  ModerationLog,
  ModerationLogEntry,
  SanctionRequest,
  SanctionResult,
} from './lib/services/moderation';
export { verifiedDomains, type VerifiedDomains } from './lib/services/verification';
export { assertMayRepeat } from './lib/access/screen';
export type { Speaker } from './lib/access/plugins';
export { conceal } from './lib/access/conceal';
export { defineListener, type CommandRun } from './lib/plugins/listeners';
export { findings, type Finding } from './lib/plugins/findings';
export { importedId, type ImportData, type ImportPlan } from './lib/import/importer';
export type { Route, RouteAnswer, RouteRequest } from './lib/plugins/route';

export { defineConsoleAction, defineConsoleView } from './lib/console/section';
export type {
  ConsoleAction,
  ConsoleActionContext,
  ConsoleContext,
  ConsoleResult,
  ConsoleSection,
  ConsoleView,
} from './lib/console/section';
export type { ConsoleBlock, ConsoleButton, ConsoleCell, ConsoleRow } from './lib/console/blocks';
export type { ConsoleChoice, ConsoleField } from './lib/console/fields';
export { hasPublicUrl, publicUrl } from './lib/environment/public-url';

export { defineCommand, type CommandDefinition } from './lib/command/definition';
export type { Context, ServerContext } from './lib/command/context';
export type { Pages } from './lib/command/pages';
export { defineCustomCommands, type CustomCommand, type CustomCommandSource } from './lib/command/custom-commands';
export { readsAsCommand, runCommandLine } from './lib/command/router';
export { holdsSecret } from './lib/command/secret-messages';
export { matching } from './lib/command/autocomplete';
export { boolean, choice, custom, duration, integer, list, text } from './lib/command/options/plain';
export { anyChannel, channel, member, role, roleId, user } from './lib/command/options/entities';
export { userIds } from './lib/command/options/users';
export { file, type UploadedFile } from './lib/command/options/file';
export { Mismatch, type Asker, type Option, type Suggestion, type Typing } from './lib/command/options/option';
export { defineComponent, row, type Component, type ComponentContext } from './lib/components/component';
export { defineModal, type Modal } from './lib/components/modal';

export { refuse } from './lib/access/checks';
export { approveHandOut, protectionWarnings, type HandOutRequest } from './lib/access/hand-out';
export { forceOption } from './lib/command/options/force';
export type { HandOut, RoleSource } from './lib/access/protected-roles';
export { definePrecondition } from './lib/command/precondition';
export { isAdmin } from './lib/discord/permissions';
export { isController, isOwner } from './lib/access/privileges';
export { isPluginOn } from './lib/access/plugin-switches';
export type { Audience } from './lib/access/target';
export { commandFor, type CommandSummary } from './lib/command/calls';
export { refusalToUse } from './lib/command/catalog';

export type { Outgoing, OutgoingFile, RichMessage } from './lib/messages/outgoing';
export { areDmsPaused, edit, send, sendDm } from './lib/messages/send';
export { post } from './lib/messages/post';
export { notifyAdmins } from './lib/messages/notices';

export { assertMayPost, assertMayRead, canPost, canRead, canSee, visibleTo } from './lib/discord/channels';
export { discordNow } from './lib/discord/clock';
export { departureOf, type Departure } from './lib/discord/departures';
export { isBlockedMessage, isDiscordError, isTemporaryRefusal, needsTwoFactor, refusalOf } from './lib/discord/errors';
export type {} from './lib/discord/joins';
export { channelName, isObfuscated } from './lib/discord/obfuscation';
export { botLacks, missingPermissions, permissionNames } from './lib/discord/permissions';
export { assertCanHandOut } from './lib/access/hand-out';
export { assertOutranks, assertOutranksRole, roleObstacle } from './lib/discord/ranks';
export { giveRole, takeRole } from './lib/access/give-role';
export { allMembers, fetchMember, fetchServer } from './lib/discord/servers';
export { ensurePermissions } from './lib/messages/permission-notice';
export { permissionRemedy } from './lib/discord/permission-remedy';
export { reportTwoFactor } from './lib/messages/two-factor';

export { database } from './lib/database/database';
export type { Migration, Schema } from './lib/database/migration';
export { inTurn } from './lib/database/queues';
export { defineSignal } from './lib/database/signals';
export { column, defineTable, type EntityClass, type Row, type Table } from './lib/database/table';
export type { Transaction } from './lib/database/transaction';
export { defineJob, type Job, type JobRun } from './lib/jobs/job';
export { secrets } from './lib/secrets';
export { prefixesOf } from './lib/settings/server';
export {
  defineSettings,
  type Settings,
  type SettingsChange,
  type SettingsOptions,
  type View,
} from './lib/settings/settings';
export { setting } from './lib/settings/fields';
export { changeSettings, type ChangeSettingsOptions, type SettingsChanger } from './lib/access/change-settings';
/** The bot's copy of zod, for settings schemas. */
export { z } from 'zod';

export { holdsServer } from './lib/environment/shards';
export { withStorage } from './lib/runtime/storage';
export { inBackground, isStopping } from './lib/jobs/pending-work';
export { cautiousNow } from './lib/environment/clock';
export { RateLimiter } from './lib/access/rate-limiter';
export { wipeErasedData } from './lib/jobs/wipe';
export { strayPlaceholders } from './lib/text/placeholders';
