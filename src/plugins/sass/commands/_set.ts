import {
  anyChannel,
  boolean,
  changeSettings,
  custom,
  defineCommand,
  Mismatch,
  parseDuration,
  text,
  UserError,
} from 'porterbot';
import type { CommandDefinition, ServerContext } from 'porterbot';
import { nameOf } from '../listing';
import { describeRule, parseChance, type Rule } from '../rules';
import { changeRule, MAX_COOLDOWN_LENGTH, settings } from '../settings';
import { setModeCommand } from './_modes';
import { findKeyword, server, suggestKeywords, unknownKeyword } from './_scope';

const keyword = text({
  description: 'The keyword that it is for. Without one, it is for the server',
  optional: true,
  suggest: suggestKeywords(server),
});

async function set(typed: string | undefined, context: ServerContext, change: (rule: Rule) => Rule): Promise<void> {
  const found = typed === undefined ? undefined : await findKeyword(server, context.guildId, typed);
  if (typed !== undefined && !found) throw unknownKeyword(server, typed);
  const rule = describeRule(await changeRule(context, found?.key, change));
  if (found) return context.reply(`${nameOf(found)}: ${rule || "follows the server's settings"}.`);
  return context.reply(`Keywords in this server: ${rule || 'no cooldown, every time, in every channel'}.`);
}

const cooldown = defineCommand({
  description: 'Let keywords rest after they fire',
  options: {
    duration: custom({
      description: 'Such as 30s or 5m, or 0 for none',
      takes: 'words',
      parse(typed) {
        const length = /^(?:0|off|none)$/i.test(typed) ? 0 : parseDuration(typed);
        if (length === undefined) throw new Mismatch('Write the cooldown like `30s` or `1h30m`, or `0` for none.');
        if (length > MAX_COOLDOWN_LENGTH) throw new UserError('A cooldown can last a year at most.');
        return length;
      },
    }),
    keyword,
  },
  examples: ['30s', '1h macos'],
  run: (values, context) => set(values.keyword, context, (rule) => ({ ...rule, cooldown: values.duration })),
});

const chance = defineCommand({
  description: 'Answer only some of the time',
  options: {
    percent: custom({
      description: 'From 0% to 100%',
      takes: 'words',
      parse(typed) {
        const percent = parseChance(typed);
        if (percent === undefined) throw new Mismatch('Write the chance like `25%`, from `0%` to `100%`.');
        return percent;
      },
    }),
    keyword,
  },
  examples: ['25%', '100% help'],
  run: (values, context) => set(values.keyword, context, (rule) => ({ ...rule, chance: values.percent })),
});

const ignoreCommand = (isIgnored: boolean, description: string): CommandDefinition =>
  defineCommand({
    description,
    options: { channel: anyChannel({ description: 'A channel or forum with its threads, or a category' }), keyword },
    run: ({ channel: { id }, keyword: typed }, context) =>
      set(typed, context, (rule) => {
        const others = (rule.ignored ?? []).filter((other) => other !== id);
        return { ...rule, ignored: isIgnored ? [...others, id] : others };
      }),
  });

export const setCommand = defineCommand({
  description: 'Choose when and where keywords fire',
  subcommands: {
    cooldown,
    chance,
    mode: setModeCommand,
    ignore: ignoreCommand(true, 'Stay out of a channel'),
    unignore: ignoreCommand(false, 'Answer in an ignored channel again'),
    default: defineCommand({
      description: 'Clear the cooldown, the chance and the ignored channels',
      options: { keyword },
      run: (values, context) => set(values.keyword, context, () => ({})),
    }),
    shared: defineCommand({
      description: "Use the keywords that the bot's owners share with all servers",
      options: { on: boolean({ description: 'Whether they fire here' }) },
      async run({ on }, context) {
        await changeSettings(context, settings, (draft) => (draft.useShared = on));
        await context.reply(`Shared keywords are ${on ? 'on' : 'off'}.`);
      },
    }),
  },
});
