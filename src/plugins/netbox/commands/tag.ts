import { defineCommand, listOf, text, type CommandDefinition, type Suggestion } from 'porterbot';
import { configuredNetBox } from 'porterbot/netbox';
import { shown } from '../embed';
import { KINDS } from '../objects/kinds';
import { suggestTags } from '../objects/suggestions';
import { search } from '../search/search';
import { existingTags } from '../tags/catalog';
import { withLease } from '../tags/lease';
import { tagPages } from '../tags/list';
import { Tagging } from '../tags/tagging';
import { asMessages, objectOptions, replyWithResults } from './_options';

const suggest = (typed: string): Promise<Suggestion[]> => suggestTags(configuredNetBox(), typed);

function onOneObject(action: 'add' | 'remove' | 'check', description: string): CommandDefinition {
  return defineCommand({
    description,
    examples: ['device edge-1 Tag One'],
    options: { ...objectOptions, tag: text({ description: "The tag's name or slug", max: 100, suggest }) },
    async run({ type, name, tag }, context) {
      const tagging = new Tagging(configuredNetBox(), withLease, `${context.user.username} (${context.user.id})`);
      // As an embed, so that Discord makes no preview of NetBox's login page from the link.
      await context.reply({ embeds: [{ description: await tagging[action]({ kind: type, name, tag }) }] });
    },
  });
}

export default defineCommand({
  description: "Change and look up NetBox's tags",
  audience: 'controllers',
  subcommands: {
    add: onOneObject('add', 'Give an object a tag, which is created if it is missing'),
    remove: onOneObject('remove', 'Take a tag off an object'),
    check: onOneObject('check', 'Say whether an object has a tag'),

    find: defineCommand({
      description: 'List the objects that have all of these tags',
      examples: ['critical', 'critical "Tag One"'],
      options: {
        tags: text({ description: 'Names or slugs, with quotes around one that has spaces', max: 500, suggest }),
      },
      async run(values, context) {
        const netbox = configuredNetBox();
        const tags = await existingTags(netbox, values.tags);
        const filters = tags.map(({ name, slug }) => ({ name: 'tag' as const, value: name, slug }));
        const findings = await search(netbox, { text: '', filters, kinds: KINDS }, netbox.timeoutMs);
        const title = `Tagged ${shown(listOf(tags.map(({ name }) => name)))}`;
        await replyWithResults(context, title, findings);
      },
    }),

    list: defineCommand({
      description: 'List the tags',
      run: async (_, context) => context.paginate(asMessages(await tagPages(configuredNetBox()))),
    }),
  },
});
