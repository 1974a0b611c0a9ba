import { testBot } from 'porterbot/testing';
import { codeIn, newName, society, storedBy } from './society';

const bot = testBot({ smtpLogin: { user: 'apikey', password: 'smtp-secret' } });
const lastMail = () => bot.inbox.mails.at(-1)!;
const swapCase = (text: string) => text.replace(/[a-z]/gi, (c) => (c < 'a' ? c.toLowerCase() : c.toUpperCase()));

describe('by DM', () => {
  test('a member proves an address and gets the role', async () => {
    const { member } = await society(bot);
    expect((await member.says('++verify')).dms[0]!.text).toMatch(/Chess Club[^]*\+\+emailuser abc123/);
    await expect(member.dms('++emailuser Abc123')).toBeAnswered('Chess Club', 'on its way');
    const code = codeIn(lastMail().text)!;
    expect(lastMail()).toMatchObject({
      to: ['abc123@uni.example'],
      sender: 'porter@club.example',
      login: 'apikey',
      html: expect.stringContaining(code),
    });
    await expect(member.dms(`++code ${swapCase(code)}`)).toBeAnswered('case-sensitive', '4 tries');
    expect(member.roles).toEqual([]);
    await expect(member.dms(`++code   ${code} `)).toBeAnswered('You are verified');
    expect(member.roles).toEqual(['Verified']);
    await expect(member.dms(`++code ${code}`)).toBeAnswered('No code is waiting');
  });

  test('an address or a code without its command gets a hint', async () => {
    const { member, asksForCode } = await society(bot);
    await expect(member.dms((await asksForCode(member))!)).toBeAnswered('++code');
    await expect(member.dms('sam@uni.example')).toBeAnswered('++emailuser');
    await expect(member.dms('thanks')).toBeIgnored();
  });

  test('`verify` takes an address or a code after it, but mails no bare word', async () => {
    const { member } = await society(bot);
    const address = `${newName()}@uni.example`;
    await member.says('++verify');
    await expect(member.dms('++verify me')).toBeAnswered('neither', '++emailuser');
    await expect(member.dms(`++verify ${address}`)).toBeAnswered('on its way');
    await expect(member.dms(`++verify ${codeIn(bot.inbox.to(address)[0]!.text)}`)).toBeAnswered('You are verified');
  });

  test('a DM goes to the server of the last `verify`, and says which', async () => {
    const [chess, go] = [await society(bot), await society(bot, { name: 'Go Club' })];
    const there = await go.server.join(chess.member);
    await expect(chess.member.dms('++emailuser sam')).toBeAnswered('which server');
    await chess.member.says('++verify');
    await expect(there.dms(`++code ${await go.asksForCode(there)}`)).toBeAnswered('Go Club');
    expect([chess.member.roles, there.roles]).toEqual([[], ['Verified']]);
  });

  test("the server's access rules and its switch hold in DMs", async () => {
    const { member, admin, asksForCode } = await society(bot);
    const code = await asksForCode(member);
    await admin.says(`++access deny code ${member}`);
    await expect(member.dms(`++code ${code}`)).toBeAnswered("can't use");
    await expect(member.slash('verify', { address: code! })).toBeAnswered("can't use");
    await admin.says('++plugins disable verification');
    await expect(member.dms('++emailuser sam')).toBeAnswered('switched off');
    expect(member.roles).toEqual([]);
  });

  test.each(['sam@other.example', 'a@uni.example, b@uni.example', 'sam\nBcc: me@other.example'])(
    '%j gets no mail',
    async (typed) => {
      const { member } = await society(bot);
      const { attempts } = bot.inbox;
      await member.says('++verify');
      await expect(member.dms(`++emailuser ${typed}`)).toBeAnswered('your address at `uni.example`');
      expect(bot.inbox.attempts).toBe(attempts);
    },
  );
});

describe('without DMs', () => {
  test.each(['slash', 'panel', 50007, 50278] as const)('from %s, modals lead to the role', async (way) => {
    const { member, admin } = await society(bot);
    member.closesDms(way === 50278 ? way : 50007);
    const offer = () => (way === 'panel' ? admin.says('++verification panel') : member.says('++verify'));
    const opened = await (way === 'slash' ? member.slash('verify') : member.clicks(await offer(), 'Verify'));
    const sent = await member.submits(opened, newName());
    await expect(sent).toBeAnsweredPrivately('on its way');
    const asked = await member.clicks(sent, 'Enter code');
    await expect(member.submits(asked, codeIn(lastMail().text)!)).toBeAnsweredPrivately('You are verified');
    expect(member.roles).toEqual(['Verified']);
  });

  test('the slash forms of `emailuser` and `code` answer privately', async () => {
    const { member } = await society(bot);
    await expect(member.slash('emailuser', { address: newName() })).toBeAnsweredPrivately('on its way');
    await expect(member.slash('code', { code: codeIn(lastMail().text)! })).toBeAnsweredPrivately('You are verified');
  });

  test('an address or a code in a channel is deleted, and not acted on', async () => {
    const { member, asksForCode } = await society(bot);
    const code = await asksForCode(member);
    const { attempts } = bot.inbox;
    for (const said of ['++emailuser sam', `++code ${code}`, `is it ${code}?`, 'I am sam@uni.example']) {
      const outcome = await member.says(said);
      await expect(outcome).toBeAnswered('I deleted that message', 'DM');
      expect(outcome.message!.deleted).toBe(true);
    }
    expect([member.roles, bot.inbox.attempts]).toEqual([[], attempts]);
  });

  test.each(['sam@uni.example', '++verify sam@uni.example', '++email sam@uni.example', 'abde-ABDE-3477'])(
    '%j is deleted even before `verify`',
    async (said) => {
      const { member } = await society(bot);
      const outcome = await member.says(said);
      await expect(outcome).toBeAnswered('I deleted that message');
      expect(outcome.text).not.toMatch(/sam@|3477/);
      expect(outcome.message!.deleted).toBe(true);
    },
  );

  test('the moderation log copies neither an address nor a code, but keeps the words round them', async () => {
    const { member, admin, server, asksForCode } = await society(bot);
    const log = await server.createChannel('mod-log');
    await admin.says(`++setlog ${log}`);
    const code = (await asksForCode(member))!;
    for (const said of [code, `++code ${code}`, `++cod ${code}`, 'I am on.show@uni.example']) await member.says(said);
    const harmless = await member.says('hello');
    await member.edits(harmless, `is it ${code}?`);
    expect(harmless.message!.now.deleted).toBe(true);
    await admin.says(`tell on.show@uni.example about ${code}`);
    await admin.says('++purge 1');

    const logged = log.fromBot.flatMap(({ text, files }) => [text, ...files.map((file) => file.text)]).join('\n');
    const plain = logged.replaceAll('\\', '');
    for (const kept of ['++cod [code]', 'I am [address]', 'After\nis it [code]?', 'tell [address] about [code]']) {
      expect(plain).toContain(kept);
    }
    expect([code, 'on.show'].filter((secret) => plain.includes(secret))).toEqual([]);
  });

  test("a lecturer's address may be passed on", async () => {
    const { member, officer, verifies } = await society(bot);
    await verifies(member);
    await expect(member.says('lecturer@uni.example')).toBeIgnored();
    await expect(officer.says('Write to lecturer@uni.example')).toBeIgnored();
  });
});

describe('afterwards', () => {
  test('`verify` and rejoining restore the role, though not past screening', async () => {
    const { member, verified, verifies } = await society(bot);
    await verifies(member);
    await member.loses(verified);
    expect(member.roles).toEqual([]);
    await member.says('++verify');
    expect(member.roles).toEqual(['Verified']);
    await member.leaves();
    await member.joins();
    expect(member.roles).toEqual(['Verified']);
    await member.leaves();
    await member.joins({ pending: true });
    expect(member.roles).toEqual([]);
    await member.passesScreening();
    expect(member.roles).toEqual(['Verified']);
    await member.loses(verified);
    expect(member.roles).toEqual([]);
  });

  test('`delete` erases the proof and an open code, and frees the address', async () => {
    const { member, officer, verifies } = await society(bot);
    const name = await verifies(member);
    await member.dms(`++emailuser ${newName()}`);
    const code = codeIn(lastMail().text)!;
    await expect(member.dms('++delete')).toBeAnswered('erased', 'Chess Club');
    expect(member.roles).toEqual([]);
    const { verification } = JSON.parse((await member.slash('privacy export')).reply.files[0]!.text);
    const kept = Object.keys(verification).filter((part) => verification[part].length > 0);
    expect([kept, verification.mailsSentAt.length]).toEqual([['mailsSentAt'], 2]);
    await expect(member.slash('code', { code })).toBeAnswered('No code');
    await verifies(officer, name);
  });

  test('`privacy` shows and erases proofs in every server', async () => {
    const [chess, go] = [await society(bot), await society(bot)];
    const there = await go.server.join(chess.member);
    await go.verifies(there, await chess.verifies(chess.member));
    const { verification } = JSON.parse((await there.slash('privacy export')).reply.files[0]!.text);
    expect(verification.proofs).toMatchObject([{ domain: 'uni.example' }, { domain: 'uni.example' }]);
    expect(verification.proofs).toContainEqual(expect.objectContaining({ roleIds: [go.verified.id], reminded: false }));
    await expect(there.slash('privacy delete')).toBeAnswered('mails stay for a day');
    await chess.member.says('++verify');
    expect([chess.member.roles, there.roles]).toEqual([[], []]);
  });
});

describe('one account an address', () => {
  test('a taken address gets the same answer in chat, and a mail without a code', async () => {
    const { member, officer, verifies } = await society(bot);
    const name = await verifies(member);
    await officer.says('++verify');
    const talk = async (typed: string) => [
      (await officer.dms(`++emailuser ${typed}`)).text,
      (await officer.dms('++code aaaa-aaaa-aaaa')).text,
    ];
    expect(await talk(newName())).toEqual(await talk(`${name.toUpperCase()}+club@uni.example`));
    expect(lastMail().text).toContain('another account');
    expect(codeIn(lastMail().text + lastMail().html)).toBeUndefined();
  });

  test('of two who race, one gets the role', async () => {
    const { member, owner, asksForCode } = await society(bot);
    const name = newName();
    const codes = [await asksForCode(member, name), await asksForCode(owner, `${name}+2`)];
    await Promise.all([member, owner].map((person, at) => person.dms(`++code ${codes[at]}`)));
    expect([...member.roles, ...owner.roles]).toEqual(['Verified']);
  });

  test("a banned member's address stays barred after `delete`, until the unban", async () => {
    const { member, admin, officer, verifies, asksForCode } = await society(bot);
    await (await bot.club()).server.join(member);
    const name = await verifies(member);
    await admin.bans(member);
    await expect(member.dms('++delete')).toBeAnswered('a hash of your address stays');
    expect(await asksForCode(officer, name)).toBeUndefined();
    await admin.unbans(member);
    await verifies(officer, name);
  });
});

describe('codes', () => {
  test('a code works for its owner alone, and a new one ends it', async () => {
    const { member, officer, asksForCode } = await society(bot);
    const first = await asksForCode(member);
    await asksForCode(officer);
    await expect(officer.dms(`++code ${first}`)).toBeAnswered('not the code');
    await asksForCode(member);
    await expect(member.dms(`++code ${first}`)).toBeAnswered('not the code');
  });

  test('five wrong guesses end it, even when they come at once', async () => {
    const { member, asksForCode } = await society(bot);
    const code = await asksForCode(member);
    await Promise.all([1, 2, 3, 4, 5].map((guess) => member.dms(`++code ${guess}`)));
    await expect(member.dms(`++code ${code}`)).toBeAnswered('No code is waiting');
  });
});

test('`doctor` warns of a login that is sent in clear', async () => {
  const { owner, controlRole } = await bot.club();
  await owner.gets(controlRole);
  await expect(owner.slash('doctor')).toBeAnswered('SMTP_URL is sent in clear');
});

test('no address or code lies in the database or in the log', async () => {
  const { member, verifies } = await society(bot);
  await verifies(member, 'plain.sight');
  const stored = await storedBy(bot);
  expect(stored).toContain(member.id);
  const secrets = [
    'plain.sight',
    'on.show',
    'smtp-secret',
    ...bot.inbox.mails.flatMap(({ text }) => codeIn(text) ?? []),
  ];
  expect(secrets.filter((secret) => (bot.log + stored).includes(secret))).toEqual([]);
  expect(bot.log).not.toContain(' ERROR ');
});

// Last, since the pause on DMs outlasts it.
test('while Discord lets the bot open no DMs, `verify` offers the buttons', async () => {
  const { member } = await society(bot);
  const lift = bot.discord.limitDmOpens(0);
  const offer = await member.says('++verify');
  lift();
  expect((await member.clicks(offer, 'Verify')).modal?.title).toBe('Verify your e-mail address');
});
