import { ConsoleClient } from '../../console/client';
import { open } from '../../console/press';
import { staffed } from './staffed';

test('cases made at once get a number each, and are listed in pages', async () => {
  const { admin, mod, member } = await staffed();
  await Promise.all(Array.from({ length: 10 }, (_, index) => admin.says(`!warn ${member} No. ${index}`)));
  const { reply } = await mod.says('!cases');
  const numbers = () => [...reply.now.text.matchAll(/Case (\d+)/g)].map(([, number]) => Number(number));
  expect(numbers()).toEqual([10, 9, 8, 7, 6, 5, 4, 3]);
  await expect(member.clicks(reply, 'Next')).toBeAnsweredPrivately("can't use");
  await mod.clicks(reply, 'Next');
  expect(numbers()).toEqual([2, 1]);
});

test("a server sees no other server's cases", async () => {
  const [one, other] = [await staffed(), await staffed()];
  await one.mod.says(`!warn ${one.member} Secret`);
  await expect(other.mod.says(`!cases ${one.member.id}`)).toBeAnswered('no cases');
  await expect(other.mod.says('!case reason 1 Mine')).toBeAnswered('no case 1');
  await expect(other.mod.says(`!warn ${other.member}`)).toBeAnswered('Case 1:');
});

test('a reason can be edited, which the log records', async () => {
  const { mod, member, bot, logged } = await staffed();
  await mod.says(`!warn ${member} Spma`);
  await expect(member.says('!case reason 1 Nothing')).toBeAnswered("can't use");
  await mod.says('!reason 1 Spam, twice');
  await bot.restart();
  await expect(mod.slash('cases', { member })).toBeAnsweredPrivately('Reason: Spam, twice');
  expect(logged()).toContain('changed a reason, which was: Spma');
});

test('changing a case takes what making it would', async () => {
  const { admin, mod, member, staff, server } = await staffed();
  await admin.says(`!warn ${mod} Rude`);
  await expect(mod.says('!case pardon 1')).toBeAnswered('about you');
  const peer = await server.join('Peer', { roles: [staff] });
  await expect(peer.says('!case pardon 1')).toBeAnswered('not below yours');
  await admin.says(`!ban ${member}`);
  await expect(mod.says('!case pardon 2')).toBeAnswered('no warning');
  await staff.revoke('BanMembers');
  await expect(mod.says('!case reason 2 Oops')).toBeAnswered('**Ban Members**');
});

test('privacy shows a member their cases, and erases their name but not the record', async () => {
  const { mod, member } = await staffed();
  await mod.says(`!warn ${member} Spoilers`);
  const { moderation } = JSON.parse((await member.slash('privacy export')).reply.files[0]!.text);
  expect(moderation.cases).toMatchObject([{ number: 1, action: 'warn', reason: 'Spoilers' }]);
  expect(JSON.stringify(moderation)).not.toContain(mod.id);
  await expect(member.slash('privacy delete')).toBeAnsweredPrivately('kept 1 moderation case');
  await expect(mod.says('!case show 1')).toBeAnswered(`**Unknown user** (${member.id})`, 'Spoilers');
});

test('members gives admins a CSV of everyone, safe in a spreadsheet', async () => {
  const { admin, officer, member, mod, server, staff } = await staffed();
  await member.takesNickname('=HYPERLINK("x"), Офис');
  await officer.gets(staff);
  for (let index = 0; index < 1100; index++) {
    const user = server.world.createUser(`Extra ${index}`);
    server.model.members.set(user.id, { ...server.model.members.get(mod.id)!, user, roles: new Set() });
  }
  await expect(officer.says('!members')).toBeAnswered('only for admins');

  const { reply } = await admin.slash('members');
  const lines = reply.files[0]!.text.trimEnd().split('\r\n');
  expect([reply.ephemeral, lines.length]).toEqual([true, server.model.members.size + 1]);
  expect(lines[0]).toBe('\ufeffid,username,display name,nickname,joined,roles,bot');
  expect(lines.find((line) => line.startsWith(member.id))).toContain(`,Member,"'=HYPERLINK(""x""), Офис",20`);
  expect(lines.find((line) => line.startsWith(officer.id))).toMatch(/Z,"Staff, Committee",no$/);
});

test("a reason's mentions read as they were typed, ping nobody, and bring no formatting", async () => {
  const { mod, member, general } = await staffed();
  const outcome = await mod.says(`!warn ${member} **Spoilers** in ${general} for ${mod}`);
  await expect(outcome).toBeAnswered(`Reason: \\*\\*Spoilers\\*\\* in ${general} for ${mod}`);
  expect(outcome.heard.flatMap(({ pings }) => pings)).toEqual([]);
});

test('a note is a case of which the member hears nothing', async () => {
  const { mod, member } = await staffed();
  await expect(mod.slash('note', { member, text: 'Asked twice' })).toBeAnsweredPrivately('Case 1');
  await expect(mod.usesMenu('Cases', member)).toBeAnsweredPrivately('Note: Asked twice', '0 standing warnings');
  expect(member.dm.fromBot).toEqual([]);
});

test('the context menus ask in a form, and only those who may use the command', async () => {
  const { mod, member, officer } = await staffed();
  await expect(member.usesMenu('Ban', officer)).toBeAnsweredPrivately("can't use");
  await expect(mod.submits(await mod.usesMenu('Warn', member), 'Rude')).toBeAnswered('Warned', 'Reason: Rude');
  await expect(mod.submits(await mod.usesMenu('Mute', member), '2 dyas')).toBeAnswered('is no duration');
  await expect(mod.submits(await mod.usesMenu('Mute', member), '30d')).toBeAnswered('28 days');
  await expect(mod.submits(await mod.usesMenu('Mute', member), '2h')).toBeAnswered('Muted', 'for 2 hours');
  await expect(mod.submits(await mod.usesMenu('Ban', member), { Duration: '1d' })).toBeAnswered('Banned', 'for 1 day');
});

test('a case keeps its evidence for those who can read its channel, until its author erases it', async () => {
  const { server, admin, mod, member, officer, logged } = await staffed();
  const inner = await server.createChannel('inner');
  await inner.overwrite(server.everyone, { deny: ['ViewChannel'] });
  for (const one of [server.me, mod, member]) await inner.overwrite(one, { allow: ['ViewChannel'] });
  const said = await member.in(inner).uploads({ name: 'scam.png', data: 'x' }, 'free nitro');
  await mod.in(inner).says(`!warn ${member} Scam`, { replyTo: said, files: [{ name: 'proof.png', data: 'x' }] });
  expect(logged()).toMatch(/Reason: Scam\nMessage by member\nfree nitro\n\(file: scam.png\)\n.*\nproof.png/);
  await expect(mod.slash('case show', { number: 1 })).toBeAnsweredPrivately('free nitro', 'proof.png');
  for (const asker of [officer.slash('case show', { number: 1 }), admin.says('!case show 1')]) {
    expect((await asker).text).not.toMatch(/nitro|proof/);
  }

  const { moderation } = JSON.parse((await member.slash('privacy export')).reply.files[0]!.text);
  expect(moderation.evidence).toMatchObject([
    { case: 1, texts: { 'Message by member': 'free nitro\n(file: scam.png)' } },
  ]);
  await member.slash('privacy delete');
  expect((await mod.slash('case show', { number: 1 })).text).not.toContain('nitro');
});

test('a report reaches only the moderators, once, and shows who dealt with it', async () => {
  const { mod, member, officer, owner, general, log } = await staffed();
  for (const one of [mod, officer]) await log.overwrite(one, { allow: ['ViewChannel'] });
  const said = await owner.says('buy my coins');
  await member.says('!report A scam', { replyTo: said });
  expect(general.messages.at(-1)!.text).toBe('buy my coins');
  expect(member.dm.fromBot[0]!.text).toContain('sent that message to the moderators');
  await expect(officer.usesMenu('Report', said)).toBeAnsweredPrivately('already');
  const [entry, ...others] = log.fromBot;
  expect(others).toEqual([]);
  expect(entry!.text).toMatch(
    /Written by \*\*Owner.*\nReported by \*\*Member.*\nReason: A scam\nMessage\nbuy my coins/,
  );

  await expect(officer.clicks(entry!, 'Delete')).toBeAnsweredPrivately("can't use");
  await mod.clicks(entry!, 'Delete');
  expect(said.message!.now.deleted).toBe(true);
  await expect(mod.submits(await mod.clicks(entry!, 'Warn'), 'Adverts')).toBeAnswered('Case 1');
  expect(entry!.now.content).toMatch(/Mod.* deleted the message.*\n.*Mod.* warned the author \(case 1\)/);
  expect(entry!.now.buttons).toEqual([]);
  await expect(mod.slash('case show', { number: 1 })).toBeAnswered('buy my coins');
});

test('reports are limited, and a link reaches no hidden channel', async () => {
  const { admin, member, log } = await staffed();
  const secret = (await admin.in(log).says('secret')).message!;
  await expect(member.slash('report', { link: secret.link })).toBeAnsweredPrivately(
    'no link to a message that you can read',
  );
  await expect(member.says('!report')).toBeAnswered('Which message?');
  for (const answer of ['Thank you', 'Thank you', 'Thank you', 'Try again in']) {
    const { link } = (await admin.says('text')).message!;
    await expect(member.slash('report', { link })).toBeAnsweredPrivately(answer);
  }
  expect(log.fromBot).toHaveLength(3);
});

describe('the console', () => {
  const [CHART, CASES] = ['moderation.0', 'moderation.1'];

  test("cases are filtered, a member's record is shown, and nothing is another server's", async () => {
    const [{ bot, admin, mod, member, officer }, other] = [await staffed(), await staffed()];
    await other.admin.says(`!warn ${other.member} Elsewhere`);
    await mod.says(`!warn ${member} 100% Spam`);
    await admin.says(`!warn ${officer} Rude`);
    await admin.says(`!mute ${member} 1h More spam`);
    await admin.says('!case pardon 2');
    const client = await new ConsoleClient(bot.url).signIn(admin);
    const numbers = async (query: Record<string, string>) =>
      (await open(client, CASES, query)).rows.map(([number]: any) => number.link).join(' ');
    expect(await numbers({})).toBe('#3 #2 #1');
    expect(await numbers({ reason: 'SPAM', days: '7' })).toBe('#3 #1');
    expect(await numbers({ reason: '%' })).toBe('#1');
    expect(await numbers({ moderator: mod.id })).toBe('#1');
    expect(await numbers({ state: 'active', action: 'warn' })).toBe('#1');
    expect(await numbers({ state: 'active', action: 'kick' })).toBe('');
    expect(await numbers({ member: other.member.id })).toBe('');
    const [record] = (await open(client, CASES, { member: member.id })).blocks;
    expect(record.figures.map(({ value }: any) => value)).toEqual([2, 1, 0, 'Muted']);
    const [{ series }] = (await open(client, CHART)).blocks;
    expect(series.map(({ name, values }: any) => [name, values.reduce((a: number, b: number) => a + b)])).toEqual([
      ['mute', 1],
      ['warn', 2],
    ]);
  });

  test('a change takes what the command takes, and overwrites nobody', async () => {
    const { bot, admin, member, officer } = await staffed();
    await admin.says(`!warn ${member} Spam`);
    const controller = await open(await new ConsoleClient(bot.url).signIn(officer), CASES, {
      case: '1',
      member: member.id,
    });
    expect(controller.labels).not.toContain('Add a note');
    expect((await controller.press('Pardon')).text).toContain('you need the');
    expect(await controller.call({ action: 'note', values: { userId: member.id, text: 'x' } })).toMatchObject({
      status: 403,
    });

    const page = await open(await new ConsoleClient(bot.url).signIn(admin), CASES, { case: '1', member: member.id });
    await page.press('Change the reason', { reason: 'Adverts' });
    expect(await page.press('Change the reason', { reason: 'Stale' })).toMatchObject({ status: 412 });
    await page.press('Pardon');
    await page.press('Add a note', { text: 'Apologised' });
    await expect(admin.says(`!cases ${member}`)).toBeAnswered('Adverts', 'pardoned', 'Apologised');
  });
});
