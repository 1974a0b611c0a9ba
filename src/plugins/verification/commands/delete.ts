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
import { describeLoss, serverIdOf } from '../conversation';
import { BAN_NOTE } from '../privacy';
import { eraseSeat } from '../proofs';
import { hashUser, Listed } from '../records/tables';

export default defineCommand({
  description: 'Erase your verification in this server, and give up its role',
  dm: true,
  private: true,
  // Unlike the other steps, this also serves someone who has left the server.
  async run(_, context) {
    const seat = { guildId: await serverIdOf(context, 'delete'), userId: context.user.id };
    const guild = context.guild ?? (await fetchServer(seat.guildId));
    const member = guild && !context.guild && (await fetchMember(guild, seat.userId));
    const refusal = member && refusalToUse(member, 'delete');
    if (refusal) throw new UserError(refusal);

    const result = await eraseSeat(seat);
    await wipeErasedData();
    const bar = { guildId: seat.guildId, holderHash: hashUser(seat.userId) };
    const lines = [
      `I have erased your verification records in ${guild ? `**${quote(guild.name)}**` : 'that server'}.`,
      describeLoss(result),
      !context.guild && (await database.read(Listed).existsBy(bar)) && BAN_NOTE,
    ];
    await context.reply(lines.filter(Boolean).join(' '));
  },
});
