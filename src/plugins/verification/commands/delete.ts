import {
  database,
  defineCommand,
  fetchMember,
  fetchServer,
  quote,
  refusalToUse,
  UserError,
  wipeErasedData,
} from 'porterbot';
import { describeRoleRemoval, serverIdOf } from '../dialog';
import { BAN_NOTE } from '../privacy';
import { eraseMember } from '../end-proof';
import { hashUser, Listed } from '../records/tables';

export default defineCommand({
  description: 'Erase your verification in this server, and give up its role',
  dm: true,
  private: true,
  // Unlike the other steps, this also serves someone who has left the server.
  async run(_, context) {
    const memberKey = { guildId: await serverIdOf(context, 'delete'), userId: context.user.id };
    const guild = context.guild ?? (await fetchServer(memberKey.guildId));
    const member = guild && !context.guild && (await fetchMember(guild, memberKey.userId));
    const refusal = member && refusalToUse(member, 'delete');
    if (refusal) throw new UserError(refusal);

    const result = await eraseMember(memberKey);
    await wipeErasedData();
    const bar = { guildId: memberKey.guildId, holderHash: hashUser(memberKey.userId) };
    const lines = [
      `I have erased your verification records in ${guild ? `**${quote(guild.name)}**` : 'that server'}.`,
      describeRoleRemoval(result),
      !context.guild && (await database.read(Listed).existsBy(bar)) && BAN_NOTE,
    ];
    await context.reply(lines.filter(Boolean).join(' '));
  },
});
