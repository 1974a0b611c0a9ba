import { database } from 'porterbot';
import { DmServers, write, type MemberKey } from './tables';

export async function setDmServer(memberKey: MemberKey): Promise<void> {
  await write((tx) => tx.table(DmServers).upsert({ ...memberKey }, ['userId']));
}

export const dmServerOf = async (userId: string): Promise<string | undefined> =>
  (await database.read(DmServers).findOneBy({ userId }))?.guildId;
