import {
  assertMayRepeat,
  botLacks,
  clip,
  code,
  defineCommand,
  permissionNames,
  plural,
  readsAsCommand,
  text,
  timestamp,
  type CommandDefinition,
} from 'porterbot';
import { textsOf, type Keyword } from '../bank';
import { listKeywords, listResponses, nameOf, preview, search } from '../listing';
import { banksOf, keywordsIn, locationOf, triggerPolicy } from '../lookup';
import { keyOf } from '../matching/matcher';
import { nearMisses } from '../near-misses';
import type { Decision } from '../trigger-policy';
import { describeRule, ruleName } from '../rules';
import { hasOptedOut, settings } from '../settings';
import { server, suggestKeywords, type Scope } from './_scope';

const MAX_KEYWORDS_EXPLAINED = 10;

export const listCommand = (scope: Scope): CommandDefinition =>
  defineCommand({
    description: 'List the keywords, or the replies of one',
    aliases: scope === server ? ['list'] : [],
    audience: scope === server ? 'everyone' : undefined,
    options: {
      filter: text({ description: 'A keyword, or text to look for', optional: true, suggest: suggestKeywords(scope) }),
    },
    async run({ filter = '' }, context) {
      const found = await search(filter, ...(await scope.banks(context.guildId)));
      const key = keyOf(filter);
      const exact = found.find(({ keyword }) => keyword.key === key);
      if (exact) {
        const rule = describeRule(settings.get(context.guildId).keywords[ruleName(key)] ?? {});
        const others = found.filter((listed) => listed !== exact);
        const names = others.slice(0, 3).map(({ keyword }) => nameOf(keyword));
        const also = names.length > 0 && `Also found: ${names.join(', ')}${others.length > 3 ? ', …' : ''}`;
        return context.paginate(await listResponses(exact, [clip(rule, 300), also || ''].filter(Boolean)));
      }
      if (found.length > 0) return context.paginate(await listKeywords(found));
      await assertMayRepeat(context, filter);
      if (filter) return context.reply(`No keyword or reply holds ${code(clip(filter, 100))}.`);
      return context.reply(`There are no keywords yet. ${code(`${context.prefix}${scope.words} add`)} teaches one.`);
    },
  });

function explain(keyword: Keyword, decision: Decision): string {
  if ('ignoredIn' in decision) return `would not fire: it stays out of <#${decision.ignoredIn}>.`;
  if ('coolsFor' in decision) return `would not fire: its cooldown ends ${timestamp(Date.now() + decision.coolsFor)}.`;
  if (decision.chance === 0) return 'would not fire: its chance is 0%.';
  const replies = textsOf(keyword, 'reply');
  const more = replies.length > 1 ? ` (or ${plural(replies.length - 1, 'other')})` : '';
  const reply = replies[0] === undefined ? [] : [preview({ kind: 'reply', text: replies[0] }, 100) + more];
  const odds = decision.chance < 100 ? ` ${decision.chance}% of the time` : '';
  return `would fire${odds}: ${[...reply, ...textsOf(keyword, 'reaction').slice(0, 20)].join(' ')}`;
}

export const testCommand = defineCommand({
  description: 'Show which keywords a text would fire here, or why not',
  audience: 'everyone',
  options: { text: text({ description: 'A message' }) },
  examples: ['stuck on a web chall'],
  async run({ text: message }, context) {
    const { guildId, channel, user } = context;
    if (readsAsCommand(message, guildId)) {
      return context.reply('No keyword would fire: a message that starts with a prefix is taken for a command.');
    }
    const matched = (await keywordsIn(guildId, message)) ?? [];
    const place = locationOf(channel);
    const lines = matched
      .slice(0, MAX_KEYWORDS_EXPLAINED)
      .map((keyword) => `${nameOf(keyword)} ${explain(keyword, triggerPolicy.decide(keyword, place))}`);
    if (matched.length > MAX_KEYWORDS_EXPLAINED) lines.push(`It holds ${plural(matched.length, 'keyword')} in all.`);
    if (matched.length === 0) {
      const misses = await nearMisses(message, await banksOf(guildId));
      lines.push('No keyword would fire.', ...misses.map(({ keyword, why }) => `${nameOf(keyword)} ${why}.`));
    }
    if (hasOptedOut(guildId, user.id)) lines.push('You have opted out, so nothing fires on your own messages.');
    const lacking = botLacks(channel, ['SendMessages', 'AddReactions', 'ReadMessageHistory']);
    if (lacking.length > 0) lines.push(`In this channel I lack ${permissionNames(lacking)}.`);
    return context.reply(lines.join('\n'));
  },
});
