import {
  changeSettings,
  clip,
  code,
  custom,
  defineCommand,
  list,
  listOf,
  UserError,
  type CommandDefinition,
} from 'porterbot';
import { inUnicode, parseDomain } from '../links/hosts';
import { putOnList, takeOffLists } from '../links/lists';
import { settings } from '../settings';
import { obstacles } from './_modes';

const domain = custom({
  description: 'Domains, such as example.com. Each covers its subdomains',
  parse(typed) {
    const parsed = parseDomain(typed);
    if (!parsed)
      throw new UserError(
        `${code(clip(typed, 80))} is not a whole domain. Write it like \`example.com\`, without a path.`,
      );
    return parsed;
  },
});

const options = { domains: list(domain) };

const named = (domains: readonly string[]): string => listOf(domains.map((one) => code(inUnicode(one)))) || 'none';

const listCommand = (name: 'allowed' | 'denied', description: string, done: string): CommandDefinition =>
  defineCommand({
    description,
    options,
    examples: ['example.com'],
    async run({ domains }, context) {
      await changeSettings(context, settings, (draft) => putOnList(draft.links, name, domains));
      const { mode, links } = settings.get(context.guildId);
      const idle = links.enabled
        ? []
        : [`The rule is off. ${code(`${context.prefix}automod rule links on`)} starts it.`];
      await context.reply(
        [`${done} ${named(domains)}, with any subdomains.`, ...(mode === 'off' ? obstacles(context) : idle)].join('\n'),
      );
    },
  });

const remove = defineCommand({
  description: 'Take domains off the allow list and the deny list',
  options,
  async run({ domains }, context) {
    const { result: removed } = await changeSettings(context, settings, (draft) => takeOffLists(draft.links, domains));
    const unknown = domains.filter((one) => !removed.includes(one));
    const lines = [
      removed.length > 0 && `Removed ${named(removed)}.`,
      unknown.length > 0 && `On neither list: ${named(unknown)}.`,
    ];
    await context.reply(lines.filter(Boolean).join(' '));
  },
});

const show = defineCommand({
  description: 'Show the allowed and the denied domains',
  run(_, context) {
    const { allowed, denied } = settings.get(context.guildId).links;
    return context.reply(`Allowed: ${named(allowed)}\nDenied: ${named(denied)}`);
  },
});

export const links = defineCommand({
  description: 'Allowed and denied domains',
  subcommands: {
    allow: listCommand('allowed', 'Always let links to these domains through', 'Allowed'),
    deny: listCommand('denied', 'Never let links to these domains through', 'Denied'),
    remove,
    list: show,
  },
  default: 'list',
});
