import { UserError } from 'porterbot/logic';

/** How much of a file's text is looked at. */
const SAMPLE_LENGTH = 16_384;

interface BotFile {
  description: string;
  /** The name that the bot gives it. */
  name?: RegExp;
  json?: RegExp;
  yaml?: RegExp;
  /** Set if `porterbot import` does not read it either. */
  isUnsupported?: boolean;
}

const BOT_FILES: BotFile[] = [
  { description: 'a backup of Red-DiscordBot', name: /^redv3_.*\.tar(?:\.gz)?$/ },
  {
    description: "data of Red-DiscordBot's CustomCommands",
    json: /^\s*\{\s*"414589031223512"\s*:\s*\{\s*"[A-Z_]+"/,
  },
  { description: "data of Red-DiscordBot's ReTrigger", json: /^\s*\{\s*"964565433247"\s*:\s*\{\s*"[A-Z_]+"/ },
  {
    description: 'data of Red-DiscordBot',
    json: /^\s*\{\s*"(?:\d+"\s*:\s*\{\s*"[A-Z_]{4,}"\s*:\s*\{|[^"]*"\s*:\s*\{\s*"DATA_PATH")/,
  },
  {
    description: "an export of NadekoBot's expressions",
    name: /^exprs-export_.*\.yml$/,
    yaml: /^ {0,8}(?:- | {2})res: /m,
  },
  { description: "an export of Zeppelin's cases", json: /^\s*\{\s*"cases"\s*:\s*\[\s*\{[^{}]*"case_number"/ },
  { description: 'a configuration of Zeppelin', yaml: /^plugins:\s[^]*?^ {1,8}(?:config|overrides):/m },
  {
    description: "probably another bot's tags or custom commands",
    isUnsupported: true,
    json: /^\s*(?:\{\s*"(?:tags|(?:custom_?)?commands)"\s*:\s*)?\[\s*\{(?![^{}]*"(?:keyword|trigger|phrase)s?")[^{}]*"(?:name|command|tag)"\s*:/i,
  },
  { description: "EmailVerify's log of verifications", name: /^verification-logs-\d+-\d+\.csv$/, isUnsupported: true },
];

/** Refuses another bot's file, going by its name or by its text in one format. Their triggers follow other rules. */
export function refuseOtherBot(sign: 'name' | 'json' | 'yaml', text: string): void {
  const found = BOT_FILES.find((file) => file[sign]?.test(text.slice(0, SAMPLE_LENGTH)));
  if (!found) return;
  if (!found.isUnsupported) {
    throw new UserError(
      `That file is ${found.description}. Whoever runs the bot can bring that bot's data over with ` +
        '`porterbot import PATH --guild ID`.',
    );
  }
  throw new UserError(
    `That file is ${found.description}, which I can't import. Copy the keywords that you want into a table with the ` +
      'columns `keyword,reply`, or into JSON such as `{"hi": ["Hello", "Hey"]}`.',
  );
}
