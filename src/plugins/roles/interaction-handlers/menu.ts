import {
  defineComponent,
  giveRole,
  listOf,
  takeRole,
  UserError,
  type ComponentContext,
  type ServerContext,
} from 'porterbot';
import { afterClicking, afterPicking, type Changes, type Menu } from '../menus/menu';
import { findMenu } from '../menus/settings';
import { withMemberLock } from '../reactions/grant-role';
import { menuSource } from '../sources';

type Use = ComponentContext & ServerContext;

const OUT_OF_DATE = 'This menu is out of date. Look for a newer one, or ask an admin.';
const REASON = 'A role menu';

const mentions = (roleIds: string[]): string => listOf(roleIds.map((id) => `<@&${id}>`));

/** A menu counts only in the message where it was last posted, so that moving it to a closed channel closes it. */
function menuOf({ guildId, member, interaction }: Use, number: string, roleIds: string[]): Menu {
  const menu = findMenu(guildId, Number(number));
  if (!menu || menu.place?.messageId !== interaction.message?.id) throw new UserError(OUT_OF_DATE);
  if (!roleIds.every((id) => menu.entries.some(({ roleId }) => roleId === id))) throw new UserError(OUT_OF_DATE);
  if (member.pending) throw new UserError("Accept the server's rules first, and then try again.");
  return menu;
}

async function apply(context: Use, menu: Menu, decide: (holds: (roleId: string) => boolean) => Changes): Promise<void> {
  const { guild, user } = context;
  const { give, take } = await withMemberLock(guild.id, user.id, async () => {
    // A second click can be sent before the first has had its effect, with the roles from before.
    const member = await guild.members.fetch({ user: user.id, force: true });
    const changes = decide((roleId) => member.roles.cache.has(roleId));
    for (const roleId of changes.give) await giveRole(member, roleId, REASON, menuSource(menu.number));
    for (const roleId of changes.take) await takeRole(member, roleId, REASON);
    return changes;
  });
  const lines = [
    ...(give.length > 0 ? [`You now have ${mentions(give)}.`] : []),
    ...(take.length > 0 ? [`You no longer have ${mentions(take)}.`] : []),
  ];
  await context.reply(lines.join(' ') || 'Your roles are like that already.');
}

export const menuButton = defineComponent({
  id: 'roles.button',
  command: null,
  run(context, number, roleId) {
    const menu = menuOf(context, number, [roleId]);
    return apply(context, menu, (holds) => afterClicking(menu, roleId, holds));
  },
});

export const menuSelect = defineComponent({
  id: 'roles.select',
  command: null,
  run(context, number) {
    const menu = menuOf(context, number, context.values);
    return apply(context, menu, (holds) => afterPicking(menu, context.values, holds));
  },
});
