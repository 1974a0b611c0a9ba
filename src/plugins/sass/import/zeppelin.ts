import { clip, prefixesOf, UserError, z, type ImportData, type ImportPlan } from 'porterbot';
import { makeEntry } from '../entry';
import { asLiteral } from '../replies/template';
import { EMBEDS_AS_TEXT, embedSchema, linesOf } from './embeds';
import { attempt, keywordOf, type Item } from './item';
import { argument, noCounterpart, translatePlaceholders } from './placeholders';

const DEFAULT_PREFIX = '!!';
const fields = z.record(z.string(), z.unknown());
const pluginSchema = z.object({
  enabled: z.boolean().default(true),
  config: z
    .looseObject({ prefix: z.string().nullish(), can_use: z.boolean().nullish(), categories: fields.nullish() })
    .nullish(),
  overrides: z.array(z.unknown()).nullish(),
});
const categorySchema = z.looseObject({
  prefix: z.string().nullish(),
  can_use: z.boolean().nullish(),
  tags: fields.nullish(),
});
const tagSchema = z.union([
  z.union([z.string(), z.number().transform(String)]).transform((content) => ({ content, embed: null, embeds: null })),
  z.object({ content: z.string().nullish(), embed: embedSchema.nullish(), embeds: z.array(embedSchema).nullish() }),
]);

/** An escaped character, a variable, or the brace that opens anything else. */
const TOKEN = /\\([^])|\{\s*([\w.]+)\s*\}|\{[^]{0,30}/g;
const COUNTERPARTS = new Map([
  ['user.mention', '{user}'],
  ['user.username', '{user.username}'],
  ['user.tag', '{user.username}'],
  ['user.id', '{user.id}'],
  ['user.nick', '{user.name}'],
  ['user.displayName', '{user.name}'],
  ['user.globalName', '{user.name}'],
]);

function translateTag(template: string): string {
  // An escaped brace must not form one of Porter's placeholders with the text after it.
  const translated = translatePlaceholders(template, TOKEN, ([token, escaped, variable]) => {
    if (escaped !== undefined) return escaped === '{' ? '\0' : escaped;
    if (!variable) throw new UserError(`It is a program in Zeppelin's template language: ${clip(token, 30)}`);
    const index = /^args\.(\d+)$/.exec(variable)?.[1];
    const counterpart = index
      ? argument(Number(index) + 1)
      : COUNTERPARTS.get(variable.replace(/^member\.(?:user\.)?/, 'user.'));
    if (!counterpart) throw noCounterpart(token);
    return counterpart;
  });
  return translated.replace(/\0([^{\0]*)/g, (_, text: string) => asLiteral(`{${text}`));
}

function readTag(name: string, value: unknown, prefix: string, isOpen: boolean, plan: ImportPlan): Item[] {
  const label = `the tag "${name}"`;
  const tag = plan.parse(label, tagSchema, value);
  if (!tag) return [];
  return attempt<Item>(plan, label, () => {
    const { keyword, mode } = prefix
      ? ({ keyword: name, mode: 'command' } as const)
      : keywordOf(name, 'start', plan.guildId);
    if (mode !== 'command' && !isOpen)
      throw new UserError('It is for staff and has no prefix, and a keyword would fire for all.');
    const lines = [tag.embed ?? [], tag.embeds ?? []].flat().flatMap(linesOf);
    const reply = translateTag([tag.content ?? '', ...lines].join('\n'));
    const prefixes = prefixesOf(plan.guildId);
    const notes = [
      lines.length > 0 && EMBEDS_AS_TEXT,
      prefix && !prefixes.includes(prefix) && `Tags ran after ${prefix}, and now run after the server's prefixes.`,
      !isOpen && 'Tags that were for staff are for controllers. "access allow <name> <role>" opens one to others.',
    ].filter((note): note is string => Boolean(note));
    const entry = makeEntry(keyword, 'reply', reply, { mode });
    return { kind: 'Tags', name, label, entries: [entry], isRestricted: !isOpen, notes };
  });
}

function leaveOutOptions(options: object, whose: string, plan: ImportPlan): void {
  for (const option of Object.keys(options))
    plan.leaveOut(`${option} of ${whose}`, "A server's commands have no such option here.");
}

export function readTags(data: ImportData, plan: ImportPlan): Item[] {
  const plugin = plan.parse("Zeppelin's tags", pluginSchema, data.take('config', 'plugins', 'tags') ?? {});
  if (!plugin?.enabled) {
    if (plugin) plan.leaveOut("Zeppelin's tags", 'The plugin is switched off.');
    return [];
  }
  const { prefix, can_use: isOpen, categories, ...options } = plugin.config ?? {};
  leaveOutOptions(options, "Zeppelin's tags", plan);
  if (plugin.overrides?.length)
    plan.leaveOut("the overrides of Zeppelin's tags", 'Here, the command access says who may use what, and where.');
  return Object.entries(categories ?? {}).flatMap(([category, value]) => {
    const whose = `the tags of the category "${category}"`;
    const {
      prefix: ownPrefix,
      can_use: ownIsOpen,
      tags,
      ...ownOptions
    } = plan.parse(whose, categorySchema, value) ?? {};
    leaveOutOptions(ownOptions, whose, plan);
    return Object.entries(tags ?? {}).flatMap(([name, tag]) =>
      readTag(name, tag, ownPrefix ?? prefix ?? DEFAULT_PREFIX, ownIsOpen ?? isOpen ?? false, plan),
    );
  });
}
