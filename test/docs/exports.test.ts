import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import ts from 'typescript';
import { exports as entryPoints } from '../../package.json';
import { ROOT } from './examples';

// Others' plugins import these names. Add to the lists freely, but once released, none may go.
const words = (text: string) => text.trim().split(/\s+/);

const logic = {
  values: words(`
    DAY HOUR MINUTE SECOND UserError clip code codeBlock csvRow dataDir decodeText defineVariable fileError
    formatDuration formats jsonFits listOf log messageOf offload pacer parseDuration plural quote
    quoteWithMentions readFileUpTo readTable refuseRows splitWords timestamp withoutCodeFence writeCsv
    BloomTrie CharacterKind characterKind editDistance foldText
    columnLetter hasHeader isWorkbook readWorkbook splitTable withLineBreaks defineService provide`),
  types: words(`
    Symbols
    DecodeOptions Format JsonLimits RowProblem TableOptions TableRow Variable
    CellType FileRecord Sheet TableCell Workbook Provision Service ServiceDeclarations`),
};

const main = {
  values: words(`
    Mismatch allMembers anyChannel assertCanHandOut assertMayPost assertOutranks boolean botLacks canSee channel choice column
    conceal custom database defineCommand defineComponent defineJob defineListener defineModal definePlugin
    definePrecondition defineSettings defineSignal defineTable duration edit fetchMember fetchServer file
    findings giveRole holdsSecret holdsServer inBackground inTurn integer isAdmin isController isDiscordError
    isOwner isPluginOn isStopping list matching member missingPermissions notifyAdmins permissionNames post
    prefixesOf refusalOf refusalToUse refuse role roleId roleObstacle row secrets send sendDm takeRole text user
    defineConsoleAction defineConsoleView hasPublicUrl publicUrl
    importedId withStorage assertMayRepeat verifiedDomains
    commandFor defineCustomCommands runCommandLine
    RateLimiter approveHandOut areDmsPaused assertMayRead assertOutranksRole canPost canRead cautiousNow channelName
    departureOf discordNow forceOption isBlockedMessage isObfuscated isTemporaryRefusal needsTwoFactor
    protectionWarnings readsAsCommand reportTwoFactor strayPlaceholders userIds visibleTo wipeErasedData
    ensurePermissions moderationIncidents permissionRemedy
    findService moderationCases moderationLog requireService changeSettings setting z`),
  types: words(`
    CommandSummary CustomCommand CustomCommandSource
    Asker Audience CommandDefinition CommandRun Component ComponentContext Context Finding Job JobRun Migration
    Modal Option Outgoing OutgoingFile Pages PluginDefinition PrivacyHooks RichMessage Route RouteAnswer
    RouteRequest Row Schema ServerContext Settings Suggestion Table Transaction Typing UploadedFile View
    ConsoleAction ConsoleActionContext ConsoleBlock ConsoleButton ConsoleCell ConsoleChoice ConsoleContext ConsoleField
    ConsoleResult ConsoleRow ConsoleSection ConsoleView
    ImportData ImportPlan Speaker VerifiedDomains
    Departure EntityClass HandOut HandOutRequest RoleSource
    Evidence Incident IncidentResult IncidentSanction LogEntryUse ModerationIncidents
    BanRequest ModerationCase ModerationCases ModerationLog ModerationLogEntry SanctionRequest SanctionResult
    ChangeSettingsOptions SettingsChange SettingsChanger SettingsOptions SetupPicker SetupQuestion SetupStep`),
};

const netbox = {
  values: words(`NETBOX_CHANGE NetBoxClient NetBoxError configuredNetBox netboxVariables readCustomFields slugFor`),
  types: words(`CustomField FieldChange NetBoxAction NetBoxChange NetBoxFault NetBoxObject NetBoxOptions Page Query`),
};

const testing = {
  values: words(`assertAnswered assertIgnored closeBots club testBot until`),
  types: words(`
    Bot BotOptions CliResult Club ClubOptions Exchange Expected Fault Inbox Mail Outcome Pending Person Posted
    Rank RequestPattern Room Server`),
};

const PINNED = {
  '.': { values: [...logic.values, ...main.values], types: [...logic.types, ...main.types] },
  './logic': logic,
  './netbox': netbox,
  './testing': testing,
};

const sourceOf = (entry: string) => join(ROOT, (entryPoints as any)[entry].replace('dist/', '').replace(/js$/, 'ts'));

/** What an expression gives in a Node process of its own, where the package's name leads to the built files. */
const evaluate = (expression: string) =>
  JSON.parse(execFileSync(process.execPath, ['-p', `JSON.stringify(${expression})`], { cwd: ROOT, encoding: 'utf8' }));

function declaredBy(file: string) {
  // Only the files that list exports are read, which saves loading the types of every library.
  const lists = [...Object.keys(PINNED).map(sourceOf), join(ROOT, 'src', 'lib', 'files', 'index.ts')];
  const program = ts.createProgram(lists, { noResolve: true, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!).map(({ name }) => name);
}

test('the package has these entry points', () => {
  expect(Object.keys(entryPoints)).toEqual([...Object.keys(PINNED), './package.json']);
});

test.each(Object.entries(PINNED))('%s exports these values and types', (entry, { values, types }) => {
  expect(evaluate(`Object.keys(require('porterbot${entry.slice(1)}'))`).sort()).toEqual(values.toSorted());
  expect(declaredBy(sourceOf(entry)).sort()).toEqual([...values, ...types].sort());
});

test.each(['porterbot/logic', 'porterbot/netbox'])('%s loads neither discord.js nor the database', (name) => {
  const loaded: string[] = evaluate(`(require('${name}'), Object.keys(require.cache))`);
  expect(loaded.filter((file) => /node_modules.(?:discord\.js|@sapphire|typeorm|libsql)/.test(file))).toEqual([]);
});
