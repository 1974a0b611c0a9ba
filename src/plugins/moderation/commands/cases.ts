import { database, defineCommand, plural, user } from 'porterbot';
import { standingWarnings } from '../cases/record';
import { describeCase } from '../cases/format';
import { labelOfUser } from '../user-label';
import { Cases } from '../tables';
import { MODERATORS } from './_sanction';

const A_PAGE = 8;
const REASON_SHOWN = 150;

export default defineCommand({
  description: "List the server's cases, or one member's, newest first",
  fallbackAliases: ['warnings'],
  audience: MODERATORS,
  private: true,
  contextMenu: { user: 'Cases' },
  options: { member: user({ description: "A member, or any user's id", optional: true }) },
  async run({ member: user }, context) {
    const { guildId } = context;
    const where = { guildId, ...(user && { userId: user.id }) };
    const total = await database.read(Cases).countBy(where);
    const whose = user ? labelOfUser(user) : 'This server';
    if (total === 0) return context.reply(`${whose} has no cases.`);
    const warnings = user ? `, and ${plural(await standingWarnings(guildId, user.id), 'standing warning')}` : '';

    return context.paginate({
      count: Math.ceil(total / A_PAGE),
      async page(index) {
        const found = await database
          .read(Cases)
          .find({ where, order: { number: 'DESC' }, skip: index * A_PAGE, take: A_PAGE });
        const description = found.map((one) => describeCase(one, Date.now(), REASON_SHOWN)).join('\n\n');
        return { content: `${whose} has ${plural(total, 'case')}${warnings}.`, embeds: [{ description }] };
      },
    });
  },
});
