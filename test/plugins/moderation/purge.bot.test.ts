import { DAY } from 'porterbot/logic';
import { staffed } from './staffed';

test('it deletes the last messages and the command, past a page, and logs them once', async () => {
  const { mod, member, general, log } = await staffed();
  await member.says('keep me');
  await Promise.all(Array.from({ length: 130 }, (_, index) => member.says(`spam ${index}`)));
  await expect(mod.says('!purge 130')).toBeAnswered(`Case 1: Purged 130 messages in ${general}.`);
  expect(general.messages.at(-2)!.text).toBe('keep me');
  expect(log.fromBot).toHaveLength(1);
  const lines = log.fromBot[0]!.files[0]!.text.trimEnd().split('\n');
  expect(lines.map((line) => line.split(': ')[1])).toEqual(Array.from({ length: 130 }, (_, index) => `spam ${index}`));
});

test("it takes one member's, leaves pins, and says what was too old", async () => {
  const { mod, member, officer, server } = await staffed();
  const room = await server.createChannel('room');
  await member.in(room).says('old', { at: Date.now() - 15 * DAY });
  (await member.in(room).says('pinned')).message!.model.pinned = true;
  await member.in(room).says('new');
  await officer.in(room).says('innocent');
  const purge = await mod.in(room).slash('purge', { count: 5, member, reason: 'Spam' });
  await expect(purge).toBeAnsweredPrivately('1 message in', '1 message was too old', '1 pinned message');
  expect(room.messages.map(({ text }) => text)).toEqual(['old', 'pinned', 'innocent']);
  expect(purge.requests.find(({ method }) => method === 'DELETE')).toMatchObject({
    reason: expect.stringContaining('Spam'),
  });
  expect(member.dm.messages).toMatchObject([{ text: expect.stringContaining('Reason: Spam') }]);
  await expect(mod.in(room).says(`!purge 5 ${member}`)).toBeAnswered('nothing to delete', 'too old');
});

test("a mistyped name deletes nobody's messages", async () => {
  const { mod, member } = await staffed();
  const { message } = await member.says('hello there');
  await expect(mod.says('!purge 5 Membr')).toBeAnswered('I found no user');
  await expect(mod.says('!purge 1001')).toBeAnswered('1000');
  expect(message!.now.deleted).toBe(false);
});
