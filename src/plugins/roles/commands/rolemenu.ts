import type { Guild } from 'discord.js';
import {
  approveHandOut,
  boolean,
  changeSettings,
  channel,
  choice,
  clip,
  defineCommand,
  forceOption,
  list,
  quote,
  role,
  text,
} from 'porterbot';
import { linkTo } from '../link';
import { MAX_TITLE_LENGTH, MAX_ENTRIES, STYLES, type Menu } from '../menus/menu';
import { postMenu, deleteMenuMessage } from '../menus/publish';
import { menuSettings, menusOf } from '../menus/settings';
import { menuSource } from '../sources';
import { add, edit, remove } from './_menu-editing';
import { assertCanPost, assertMayChange, menu, readableMenus } from './_menu-options';
import { leftOut, withWarnings } from './_options';

const WHERE = 'Where to post it, if not here';

function addMenu(draft: { menus: Menu[]; lastNumber: number }, content: Omit<Menu, 'number' | 'place'>): Menu {
  const made = { number: ++draft.lastNumber, ...content, place: null };
  draft.menus.push(made);
  return made;
}

const create = defineCommand({
  description: 'Post a menu from which members take roles',
  examples: [
    '"What do you play?" Chess Go "Board games"',
    'Year First Second --style select --single --channel #roles',
  ],
  options: {
    title: text({ description: 'The text above the menu', max: MAX_TITLE_LENGTH }),
    roles: list(role({ description: 'The roles to offer', use: 'give' }), { max: MAX_ENTRIES }),
    style: choice({ description: 'Buttons or a select', choices: STYLES, default: 'buttons', flag: true }),
    single: boolean({ description: 'Members hold at most one of its roles', default: false, flag: true }),
    channel: channel({ description: WHERE, optional: true, flag: true, use: 'post' }),
    force: forceOption,
  },
  private: true,
  async run({ title, style, single, force, ...values }, context) {
    const { guildId } = context;
    const target = values.channel ?? context.channel;
    const roles = [...new Set(values.roles)];
    await assertCanPost(context, target);
    const content = { title, style, single, entries: roles.map(({ id }) => ({ roleId: id })) };
    const { result: made, warnings } = await changeSettings(context, menuSettings, (draft) => addMenu(draft, content), {
      force,
    });
    const link = linkTo(guildId, await postMenu(context, target, made));
    await context.reply(withWarnings(`Posted menu ${made.number}: ${link}`, ...warnings));
  },
});

const post = defineCommand({
  description: 'Post a menu again, or move it to another channel',
  examples: ['1 #roles'],
  options: { menu, channel: channel({ description: WHERE, optional: true, use: 'post' }), force: forceOption },
  private: true,
  async run({ menu: chosen, channel: named, force }, context) {
    const { guild, member } = context;
    const target = named ?? context.channel;
    await assertMayChange(context, chosen);
    await assertCanPost(context, target);
    // A menu's channel decides who can take its roles, so moving it is checked like setting it up.
    const roles = chosen.entries.flatMap(({ roleId }) => guild.roles.cache.get(roleId) ?? []);
    const warnings = await approveHandOut(member, roles, { source: menuSource(chosen.number), force });
    const answer = `Posted menu ${chosen.number}: ${linkTo(guild.id, await postMenu(context, target, chosen))}`;
    await context.reply(withWarnings(answer, ...warnings, await deleteMenuMessage(guild, chosen.place)));
  },
});

function describe(guild: Guild, { number, title, style, single, entries, place }: Menu): string {
  const where = place ? linkTo(guild.id, place) : `⚠️ not posted: use \`rolemenu post ${number}\``;
  const roles = entries.map(({ roleId }) =>
    guild.roles.cache.has(roleId) ? `<@&${roleId}>` : `⚠️ deleted role ${roleId}`,
  );
  const name = quote(clip(title.replace(/\s+/g, ' '), 60));
  return `**${number}**: ${name} (${style}${single ? ', one role only' : ''}) ${where}\n- ${roles.join(', ') || 'No roles'}`;
}

const listMenus = defineCommand({
  description: "List this server's role menus",
  async run(_, context) {
    const menus = menusOf(context.guildId);
    const readable = await readableMenus(context.member, menus);
    const lines = [
      ...readable.map((each) => describe(context.guild, each)),
      ...leftOut(menus.length - readable.length, 'menu'),
    ];
    return context.reply(lines.join('\n') || 'There are no role menus. `rolemenu create` posts one.');
  },
});

const deleteMenu = defineCommand({
  description: 'Delete a menu and its message. Members keep their roles',
  examples: ['1'],
  options: { menu },
  async run({ menu: chosen }, context) {
    const { number, place } = chosen;
    await changeSettings(
      context,
      menuSettings,
      (draft) => (draft.menus = draft.menus.filter((each) => each.number !== number)),
    );
    const answer = `Deleted menu ${number}. Members keep the roles that they have.`;
    await context.reply(withWarnings(answer, await deleteMenuMessage(context.guild, place)));
  },
});

export default defineCommand({
  description: 'Let members take roles with buttons or a select',
  audience: 'controllers',
  default: 'list',
  subcommands: { create, add, remove, edit, post, list: listMenus, delete: deleteMenu },
});
