import { defineSettings, plural, setting, z, type Settings } from 'porterbot';
import { menuSource } from '../sources';
import { MAX_LABEL_LENGTH, MAX_TITLE_LENGTH, MAX_ENTRIES, STYLES, type Menu } from './menu';

const MAX_MENUS = 50;
const MAX_NUMBER = 1_000_000;

const areDistinct = (keys: readonly unknown[]): boolean => new Set(keys).size === keys.length;

const entry = z.object({
  roleId: setting
    .role({ use: 'give', source: ({ number }: Menu) => menuSource(number), rankToRemove: false })
    .describe('The role to offer'),
  label: z.string().min(1).max(MAX_LABEL_LENGTH).optional().describe("In place of the role's name"),
  emoji: z
    .object({
      id: z.string().nullable().describe('Of a custom emoji'),
      name: z.string().nullable().describe("The emoji itself, or a custom one's name"),
      animated: z.boolean().nullish().describe('Whether a custom one moves'),
    })
    .optional()
    .describe('Shown before the label'),
});

const menu = z.object({
  number: setting.key(z.int().min(1).max(MAX_NUMBER)).describe('Its number, which is never used twice'),
  title: z.string().min(1).max(MAX_TITLE_LENGTH).describe('The text above it'),
  style: z.enum(STYLES).describe('What members choose with'),
  single: z.boolean().describe('Whether a member holds at most one of its roles'),
  entries: z
    .array(entry)
    .max(MAX_ENTRIES, `A menu holds ${MAX_ENTRIES} roles. Make a second menu.`)
    .refine((all) => areDistinct(all.map(({ roleId }) => roleId)), 'A menu can offer each role once.')
    .readonly()
    .describe('Its roles'),
  place: setting.internal(
    z
      .object({ channelId: setting.channel({ use: 'post' }), messageId: z.string() })
      .nullable()
      .default(null),
  ),
  lastChannelId: setting.internal(setting.channel().optional()),
});

const schema = z.object({
  menus: z
    .array(menu)
    .max(MAX_MENUS, `A server may have ${MAX_MENUS} menus. \`rolemenu delete\` makes room.`)
    .refine((all) => areDistinct(all.map(({ number }) => number)), 'Each menu needs a number of its own.')
    .default([])
    .describe('The role menus. To change one that is posted, you must be able to post in its channel'),
  lastNumber: setting.internal(z.int().default(0)),
});

export const menuSettings: Settings<z.output<typeof schema>> = defineSettings('rolemenu', schema, {
  commands: { menus: ['create', 'add', 'remove', 'edit', 'delete'].map((word) => `rolemenu ${word}`) },
  visibleIn: { menus: ({ menus }) => menus.map(({ place, lastChannelId }) => place?.channelId ?? lastChannelId) },
  async onChange(draft, change, tx) {
    draft.lastNumber = Math.max(draft.lastNumber, ...draft.menus.map(({ number }) => number));
    // The jobs read these settings, so they cannot be imported at the top.
    await (await import('./effects')).followMenus(change, tx);
  },
  describe: ({ menus }) => (menus.length > 0 ? [`${plural(menus.length, 'role menu')}: see \`rolemenu list\``] : []),
});

export const menusOf = (guildId: string): readonly Menu[] => menuSettings.get(guildId).menus;

export const findMenu = (guildId: string, number: number): Menu | undefined =>
  menusOf(guildId).find((menu) => menu.number === number);
