import { defineSettings, plural } from 'porterbot';
import type { Menu } from './menu';

export const menuSettings = defineSettings(
  'rolemenu',
  { menus: [] as Menu[], lastNumber: 0 },
  {
    describe: ({ menus }) => (menus.length > 0 ? [`${plural(menus.length, 'role menu')}: see \`rolemenu list\``] : []),
    forget(draft, id) {
      draft.menus = draft.menus.map((menu) => ({
        ...menu,
        entries: menu.entries.filter(({ roleId }) => roleId !== id),
        place: menu.place?.channelId === id ? null : menu.place,
        lastChannelId: menu.lastChannelId === id ? undefined : menu.lastChannelId,
      }));
    },
  },
);

export const menusOf = (guildId: string): readonly Menu[] => menuSettings.get(guildId).menus;

export const findMenu = (guildId: string, number: number): Menu | undefined =>
  menusOf(guildId).find((menu) => menu.number === number);
