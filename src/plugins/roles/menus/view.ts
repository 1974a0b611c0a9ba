import { ComponentType, type APIMessageComponentEmoji, type Guild } from 'discord.js';
import { clip, row, type RichMessage } from 'porterbot';
import { menuButton, menuSelect } from '../interaction-handlers/menu';
import type { Emoji } from '../emoji';
import type { Menu } from './menu';

const BUTTONS_PER_ROW = 5;

const asComponentEmoji = ({ id, name, animated }: Emoji): APIMessageComponentEmoji =>
  id ? { id, name: name ?? undefined, animated: Boolean(animated) } : { name: name ?? undefined };

/** The menu as a message, without the roles that no longer exist. */
export function viewOf(guild: Guild, { number, title, style, single, entries }: Menu, withEmoji: boolean): RichMessage {
  const options = entries.flatMap(({ roleId, label, emoji }) => {
    const role = guild.roles.cache.get(roleId);
    if (!role) return [];
    const look = {
      label: clip(label ?? role.name, 80),
      emoji: withEmoji && emoji ? asComponentEmoji(emoji) : undefined,
    };
    return [{ ...look, value: roleId }];
  });
  if (options.length === 0) return { content: `${title}\n-# There are no roles to choose from at present.` };

  if (style === 'select') {
    const select = row({
      type: ComponentType.StringSelect,
      custom_id: menuSelect.customId(number),
      placeholder: single ? 'Choose one role' : 'Choose all the roles that you want',
      min_values: 0,
      max_values: single ? 1 : options.length,
      options,
    });
    return { content: title, components: [select] };
  }
  const buttons = options.map(({ value, ...look }) => menuButton.button(look, number, value));
  const components = Array.from({ length: Math.ceil(buttons.length / BUTTONS_PER_ROW) }, (_, index) =>
    row(...buttons.slice(index * BUTTONS_PER_ROW, (index + 1) * BUTTONS_PER_ROW)),
  );
  return { content: title, components };
}
