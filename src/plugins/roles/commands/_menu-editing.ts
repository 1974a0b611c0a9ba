import { boolean, choice, custom, defineCommand, forceOption, role, roleId, text, UserError } from 'porterbot';
import { MAX_LABEL_LENGTH, MAX_TITLE_LENGTH, STYLES, type Menu } from '../menus/menu';
import { changeMenu } from '../menus/publish';
import { menuSource } from '../sources';
import { assertMayChange, menu, prepareEdit } from './_menu-options';
import { readEmoji, withWarnings } from './_options';

export const add = defineCommand({
  description: 'Add a role to a menu, or change its emoji and label',
  examples: ['1 Chess', '1 Chess ♟️ Weekly games'],
  options: {
    menu,
    role: role({ description: 'The role to offer', use: 'give' }),
    emoji: custom({ description: 'Shown before the label', parse: readEmoji, optional: true }),
    label: text({ description: "In place of the role's name", max: MAX_LABEL_LENGTH, optional: true }),
    force: forceOption,
  },
  async run({ menu: chosen, role: offered, emoji, label, force }, context) {
    const { number } = chosen;
    await assertMayChange(context, chosen);
    await prepareEdit(context, chosen);
    const entry = { roleId: offered.id, emoji, label };
    const put = ({ entries }: Menu): Partial<Menu> => ({
      entries: entries.some(({ roleId }) => roleId === offered.id)
        ? entries.map((other) => (other.roleId === offered.id ? entry : other))
        : [...entries, entry],
    });
    const reapprove = [{ roleId: offered.id, source: menuSource(number) }];
    const warnings = await changeMenu(context, number, put, { force, reapprove });
    await context.reply(withWarnings(`Menu ${number} now offers <@&${offered.id}>.`, ...warnings));
  },
});

export const remove = defineCommand({
  description: 'Take a role off a menu. Members keep it',
  examples: ['1 Chess'],
  options: { menu, role: roleId({ description: 'The role, or its id' }) },
  async run({ menu: chosen, role: id }, context) {
    const { number } = chosen;
    await assertMayChange(context, chosen);
    await prepareEdit(context, chosen);
    await changeMenu(context, number, ({ entries }) => {
      const kept = entries.filter(({ roleId }) => roleId !== id);
      if (kept.length < entries.length) return { entries: kept };
      throw new UserError(`Menu ${number} does not offer that role. \`rolemenu list\` shows what it does.`);
    });
    await context.reply(`Menu ${number} no longer offers that role. Members who have it keep it.`);
  },
});

export const edit = defineCommand({
  description: "Change a menu's text, its style, or whether it allows one role only",
  examples: ['1 Which games do you play?', '1 --style select --single=off'],
  options: {
    menu,
    title: text({ description: 'The text above the menu', max: MAX_TITLE_LENGTH, optional: true }),
    style: choice({ description: 'Buttons or a select', choices: STYLES, optional: true, flag: true }),
    single: boolean({ description: 'Members hold at most one of its roles', optional: true, flag: true }),
  },
  async run({ menu: chosen, title, style, single }, context) {
    const { number } = chosen;
    if (title === undefined && style === undefined && single === undefined) {
      throw new UserError('Say what to change: a new text, `--style` or `--single`.');
    }
    await assertMayChange(context, chosen);
    await prepareEdit(context, chosen);
    await changeMenu(context, number, (old) => ({
      title: title ?? old.title,
      style: style ?? old.style,
      single: single ?? old.single,
    }));
    await context.reply(`Changed menu ${number}.`);
  },
});
