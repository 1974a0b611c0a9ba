import {
  assertMayRepeat,
  botLacks,
  clip,
  code,
  defineCommand,
  permissionNames,
  text,
  type CommandDefinition,
} from 'porterbot';
import { explainMessage } from '../explain';
import { listKeywords, listResponses, nameOf, search, type Listed } from '../listing';
import { locationOf } from '../lookup';
import { keywordsNamed } from '../naming';
import { describeRule, ruleName } from '../rules';
import { hasOptedOut, settings } from '../settings';
import { server, suggestKeywords, type Scope } from './_scope';

export const listCommand = (scope: Scope): CommandDefinition =>
  defineCommand({
    description: 'List the keywords, or the replies of one',
    aliases: scope === server ? ['list'] : [],
    audience: scope === server ? 'everyone' : undefined,
    options: {
      filter: text({ description: 'A keyword, or text to look for', optional: true, suggest: suggestKeywords(scope) }),
    },
    async run({ filter = '' }, context) {
      const [own, shared] = await scope.banks(context.guildId);
      const found = await search(filter, own, shared);
      const named = [own, shared].map((bank) => (bank ? keywordsNamed(bank, filter) : []));
      const [keyword, ...alike] = named.find(({ length }) => length > 0) ?? [];
      const exact: Listed | undefined =
        keyword && alike.length === 0 ? { keyword, isShared: !named[0]?.length } : undefined;
      if (exact) {
        const rule = describeRule(settings.get(context.guildId).keywords[ruleName(exact.keyword.key)] ?? {});
        const others = found.filter((listed) => listed.keyword !== exact.keyword);
        const names = others.slice(0, 3).map((other) => nameOf(other.keyword));
        const also = names.length > 0 && `Also found: ${names.join(', ')}${others.length > 3 ? ', …' : ''}`;
        return context.paginate(await listResponses(exact, [clip(rule, 300), also || ''].filter(Boolean)));
      }
      if (found.length > 0) return context.paginate(await listKeywords(found));
      await assertMayRepeat(context, filter);
      if (filter) return context.reply(`No keyword or reply holds ${code(clip(filter, 100))}.`);
      return context.reply(`There are no keywords yet. ${code(`${context.prefix}${scope.words} add`)} teaches one.`);
    },
  });

export const testCommand = defineCommand({
  description: 'Show which keywords a text would fire here, or why not',
  audience: 'everyone',
  options: { text: text({ description: 'A message' }) },
  examples: ['stuck on a web chall'],
  async run({ text: message }, context) {
    const { guildId, channel, user } = context;
    const lines = await explainMessage(message, locationOf(channel));
    if (hasOptedOut(guildId, user.id)) lines.push('You have opted out, so nothing fires on your own messages.');
    const lacking = botLacks(channel, ['SendMessages', 'AddReactions', 'ReadMessageHistory']);
    if (lacking.length > 0) lines.push(`In this channel I lack ${permissionNames(lacking)}.`);
    return context.reply(lines.join('\n'));
  },
});
