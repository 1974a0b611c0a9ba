import {
  changeSettings,
  code,
  defineCommand,
  permissionRemedy,
  type CommandDefinition,
  type ServerContext,
} from 'porterbot';
import { describeRules, MODES } from '../describe';
import { hasLog, neededPermissions, NO_LOG, PURPOSE } from '../health';
import type { Config } from '../schema';
import { settings } from '../settings';

/** What keeps the settings from having their effect, as lines for an answer. */
export function obstacles({ guild, prefix }: ServerContext): string[] {
  const config = settings.get(guild.id);
  if (config.mode === 'off')
    return [
      `Automod is off. ${code(`${prefix}automod on`)} starts it, and ${code(`${prefix}automod watch`)} only reports.`,
    ];
  const remedy = config.mode === 'on' && permissionRemedy(guild, neededPermissions(config), PURPOSE);
  return [...(remedy ? [remedy] : []), ...(hasLog(guild.id) ? [] : [NO_LOG])].map((line) => `⚠️ ${line}`);
}

function showStatus(context: ServerContext): Promise<void> {
  const config = settings.get(context.guildId);
  const [head, notes] = config.mode === 'off' ? [obstacles(context), []] : [[MODES[config.mode]], obstacles(context)];
  return context.reply([...head, ...describeRules(config), ...notes].join('\n'));
}

export const status = defineCommand({
  description: 'Show the mode and the rules',
  run: (_, context) => showStatus(context),
});

export const modeCommand = (mode: Config['mode'], description: string): CommandDefinition =>
  defineCommand({
    description,
    async run(_, context) {
      await changeSettings(context, settings, (draft) => (draft.mode = mode));
      return mode === 'off' ? context.reply(`${MODES.off} Its rules and lists are kept.`) : showStatus(context);
    },
  });
