import { testBot, until } from 'porterbot/testing';
import { newName, society } from './society';

const bot = testBot();

describe('set-up', () => {
  test('until it is done, `verify` says what an admin has to run', async () => {
    const { member } = await bot.club();
    await expect(member.says('++verify')).toBeAnswered('verification setup');
    await expect(member.says('++verification status')).toBeAnswered('only for controllers');
  });

  test('a role out of reach is warned of, keeps the proof, and is not called a success', async () => {
    const { member, admin, server, verified, asksForCode } = await society(bot);
    await verified.moveAbove(server.botRole);
    await expect(admin.says('++verification setup Verified uni.example')).toBeAnswered('above my highest role');
    const outcome = await member.dms(`++code ${await asksForCode(member)}`);
    expect(outcome.text).toContain('Your proof is saved');
    expect(outcome.text).not.toContain('You are verified');
    expect(admin.dm.messages.at(-1)!.text).toContain('above my highest role');
    await server.botRole.moveAbove(verified);
    await expect(member.says('++verify')).toBeAnswered('You are verified');
    expect(member.roles).toEqual(['Verified']);
  });

  test('nobody opens the way to a role that they could not give', async () => {
    const { officer, admin, member, server, verified, controlRole } = await society(bot);
    await server.createRole('Mods', { permissions: ['KickMembers'] });
    await expect(admin.says('++verification setup Mods uni.example')).toBeAnswered('never hand out');
    await expect(admin.says('++verification domain add uni.example Mods')).toBeAnswered('never hand out');
    await verified.moveAbove(controlRole);
    await server.createRole('Low');
    await admin.says(`++verification grant ${member} Card`);
    for (const words of [
      ...[
        'setup Verified a.example',
        'setup Low uni.example',
        'guest-role Low',
        `grant ${officer} Me`,
        `revoke ${member}`,
      ],
      ...['domain add a.example', 'domain remove uni.example', 'addresses clear allowed', 'addresses release sam'],
      ...['set shared on', 'set lifetime 1 day', 'set subject Hi', 'set text Send me {code}'],
      ...['set yearly-end 1 May', 'set alumni Low', 'set moves on', 'claim add groups staff Low'],
    ]) {
      await expect(officer.says(`++verification ${words}`)).toBeAnswered('not below your highest role');
    }
    expect([member.roles, officer.roles]).toEqual([['Verified'], ['Committee']]);
  });

  test("a domain's extra role takes rank too, and is never a protected one", async () => {
    const { officer, admin, member, server, controlRole, verifies } = await society(bot);
    await server.createRole('Staff', { above: controlRole });
    await server.createRole('Wits');
    await admin.says('++config control-role add Wits sass');
    await admin.says('++verification domain add staff.example Staff');
    await verifies(member, `${newName()}@staff.example`);
    for (const words of ['domain remove staff.example', 'setup Verified uni.example', `revoke ${member}`]) {
      await expect(officer.says(`++verification ${words}`)).toBeAnswered('**Staff** is not below');
    }
    for (const words of ['setup Wits uni.example staff.example', 'domain add uni.example Wits']) {
      await expect(officer.says(`++verification ${words} --force`)).toBeAnswered('control role', 'Only an admin');
    }
    await expect(admin.says('++verification domain add uni.example Verified')).toBeAnswered('is the verified role');
    await expect(admin.says('++verification domain add uni.example Wits')).toBeAnswered('--force');
    await admin.says('++verification domain add uni.example Wits --force');
    await verifies(member);
    expect(member.roles).toEqual(['Verified', 'Wits']);
  });

  test("a claim's role and the alumni role have the same guards, however they are set", async () => {
    const { officer, admin, server, controlRole } = await society(bot);
    const high = await server.createRole('High', { above: controlRole });
    const mods = await server.createRole('Mods', { permissions: ['KickMembers'] });
    const ways = (role: { id: string }) => [
      `config set verification.alumniRoleId ${role.id}`,
      `config set verification.claims ${JSON.stringify([{ claim: 'groups', value: 'staff', roleIds: [role.id] }])}`,
      `verification claim add groups staff ${role.id}`,
      `verification set alumni ${role.id}`,
    ];
    for (const words of ways(mods)) await expect(admin.says(`++${words}`)).toBeAnswered('never hand out');
    for (const words of ways(high)) await expect(officer.says(`++${words}`)).toBeAnswered('**High** is not below');
    await expect(admin.says('++config set verification.yearlyEnd {"month":2,"day":30}')).toBeAnswered('Not every year');
    await expect(admin.says('++verification set alumni Verified')).toBeAnswered('must differ');

    await expect(admin.says('++verification claim add groups staff High')).toBeAnswered(
      '`groups=staff`',
      'registers a provider',
    );
    for (const words of ['claim remove groups staff', 'domain add own.example', 'set moves on']) {
      await expect(officer.says(`++verification ${words}`)).toBeAnswered('**High** is not below');
    }
    await admin.says('++verification claim remove groups staff');
    await admin.says('++verification set alumni High');
    for (const words of [`grant ${officer} Me`, 'domain add own.example', 'set lifetime 1 day', 'set alumni']) {
      await expect(officer.says(`++verification ${words}`)).toBeAnswered('**High** is not below');
    }
  });

  test('a proof earns a later role only if it could be made for that role', async () => {
    const { officer, admin, member, owner, server, controlRole, verifies } = await society(bot);
    const friend = await server.join('Friend');
    await server.createRole('High', { above: controlRole });
    await officer.says('++verification domain add own.example');
    await officer.says(`++verification grant ${officer} Me`);
    await admin.says(`++verification grant ${owner} Card`);
    await verifies(friend, 'friend@own.example');
    await verifies(member);
    await expect(admin.says('++verification setup High uni.example')).toBeAnswered('get the new role');
    const people = [officer, friend, owner, member];
    for (const person of people) await person.says('++verify');
    expect(people.map(({ roles }) => roles.includes('High'))).toEqual([false, false, true, true]);
  });

  test('the guest role comes first', async () => {
    const { member, admin, server, asksForCode } = await society(bot);
    const guest = await server.createRole('Guest');
    await admin.says('++verification guest-role Guest');
    await expect(member.says('++verify')).toBeAnswered('You need the **Guest** role');
    await expect(member.dms('++emailuser sam')).toBeAnswered('You need the **Guest** role');
    await member.gets(guest);
    const code = await asksForCode(member);
    await member.loses(guest);
    await expect(member.dms(`++code ${code}`)).toBeAnswered('You need the **Guest** role');
    await member.gets(guest);
    await expect(member.dms(`++code ${code}`)).toBeAnswered('You are verified');
  });

  test("a domain's extra role follows the address", async () => {
    const { member, admin, server, verifies } = await society(bot);
    await server.createRole('Staff');
    await admin.says('++verification domain add *.staff.example Staff');
    await verifies(member, 'kim@cs.staff.example');
    expect(member.roles).toEqual(['Verified', 'Staff']);
    await verifies(member);
    expect(member.roles).toEqual(['Verified']);
  });

  test('a code for a domain that was removed meanwhile is refused', async () => {
    const { member, admin, asksForCode } = await society(bot);
    const code = await asksForCode(member);
    await expect(admin.says('++verification domain remove uni.example')).toBeAnswered('only domain');
    await admin.says('++verification domain add other.example');
    await admin.says('++verification domain remove uni.example');
    await expect(member.dms(`++code ${code}`)).toBeAnswered("can't be used");
  });

  test("the mail's subject and text can be written, and tried", async () => {
    const { admin } = await society(bot);
    await expect(admin.says('++verification set text Hello')).toBeAnswered('must hold `{code}`');
    await expect(admin.says('++verification set text https://a.example/{code}')).toBeAnswered('Put a space');
    await expect(admin.says('++verification set subject Hi %user%')).toBeAnswered('`%user%` will be posted as typed');
    await admin.says('++verification set subject Join {server}');
    await admin.says('++verification set text Checkmate:\n{code}');
    await expect(admin.says('++verification test me@club.example')).toBeAnswered('has taken');
    expect(bot.inbox.to('me@club.example')).toMatchObject([
      { subject: 'Join Chess Club', text: 'Checkmate:\nxxxx-yyyy-zzzz\n' },
    ]);
  });

  test('a slow mail server defers a slash command, and a modal still opens', async () => {
    const { admin, member } = await society(bot);
    const before = bot.requests.length;
    // One callback opens the modal, and the other defers.
    const hasDeferred = () => bot.requests.slice(before).filter(({ path }) => path.includes('/callback')).length > 1;
    bot.inbox.delay(until(hasDeferred));
    const [tested, opened] = await Promise.all([
      admin.slash('verification test', { address: newName() }),
      member.slash('verify'),
    ]);
    bot.inbox.accept();
    expect([tested.deferred, opened.modal?.title]).toEqual([true, 'Verify your e-mail address']);
    await expect(tested).toBeAnswered('has taken');
  });
});

test('lists allow and bar addresses, and their files leave the channel', async () => {
  const { member, admin, verifies } = await society(bot);
  const [listed, barred] = [newName(), newName()];
  const file = { name: 'members.csv', data: `Name;E-mail\nA;${listed}@uni.example\nB;${barred}@uni.example` };
  const upload = await admin.uploads(file, '++verification addresses allow');
  expect([upload.text, upload.message!.deleted]).toEqual([expect.stringContaining('2 addresses'), true]);
  const bad = await admin.uploads(
    { name: 'bad.csv', data: 'email\nsam@@uni.example' },
    '++verification addresses allow',
  );
  expect([bad.text, bad.message!.deleted]).toEqual([expect.stringContaining('row 2'), true]);
  await admin.slash('verification addresses bar', { file: { name: 'b.txt', data: `${barred}@UNI.example` } });
  for (const address of [newName(), `${barred}+x`]) {
    await expect(member.slash('emailuser', { address })).toBeAnswered("can't be used");
  }
  await verifies(member, listed);
  await expect(admin.says('++verification status')).toBeAnswered('allowed: 2', 'barred: 1 by list');
  await admin.says('++verification addresses clear allowed');
  await verifies(member);
});

describe('proofs', () => {
  test('`lookup` finds the holder in this server only, and `revoke` undoes the proof', async () => {
    const [{ member, officer, verifies }, other] = [await society(bot), await society(bot)];
    const name = await verifies(member);
    const found = await officer.says(`++verification lookup ${name}+x@uni.example`);
    expect([found.text, found.message!.deleted]).toEqual([expect.stringContaining(member.id), true]);
    await expect(other.admin.says(`++verification lookup ${name}`)).toBeAnswered('No account');
    await expect(officer.says('++verification status')).toBeAnswered('Verified: 1 (');
    await expect(officer.says(`++verification revoke ${member}`)).toBeAnswered('revoked');
    await member.says('++verify');
    expect(member.roles).toEqual([]);
  });

  test('a proof by hand keeps its reason, without any address in it', async () => {
    const { member, admin } = await society(bot);
    await expect(admin.says(`++verification grant ${member} Card seen, kim@uni.example`)).toBeAnswered('is verified');
    expect(member.roles).toEqual(['Verified']);
    const { text } = await admin.says(`++verification status ${member}`);
    expect(text).toContain(`by ${admin}: Card seen`);
    expect(text).not.toContain('kim@');
  });

  test('a server that chooses to accepts a mailed proof for its domain on join', async () => {
    const [home, wary, open] = [await society(bot), await society(bot), await society(bot)];
    await open.admin.says('++verification set shared on');
    await home.admin.says('++verification domain add other.example');
    await home.admin.says(`++verification grant ${home.admin} Trust me`);
    const name = await home.verifies(home.member);
    await home.verifies(home.officer, 'kim@other.example');
    expect((await wary.server.join(home.member)).roles).toEqual([]);
    expect((await open.server.join(home.admin)).roles).toEqual([]);
    expect((await open.server.join(home.officer)).roles).toEqual([]);
    expect((await open.server.join(home.member)).roles).toEqual(['Verified']);
    expect(await open.asksForCode(open.member, name)).toBeUndefined();
  });

  test('a proof from elsewhere waits for the guest role, and does not come back by itself', async () => {
    const [home, open] = [await society(bot), await society(bot)];
    const guest = await open.server.createRole('Guest');
    await open.admin.says('++verification set shared on');
    await open.admin.says('++verification guest-role Guest');
    await home.verifies(home.member);
    const visitor = await open.server.join(home.member);
    expect(visitor.roles).toEqual([]);
    await visitor.gets(guest);
    expect(visitor.roles).toEqual(['Verified', 'Guest']);
    await visitor.says('++delete');
    expect([visitor.roles, home.member.roles]).toEqual([['Guest'], ['Verified']]);
  });
});

describe('moving a proof', () => {
  test('where it is allowed, a code moves it, the old account loses its roles, and the log says so', async () => {
    const { member, owner, admin, server, verifies, asksForCode } = await society(bot);
    const log = await server.createChannel('log');
    await server.createRole('Staff');
    for (const words of [`setlog ${log}`, 'verification domain add uni.example Staff']) await admin.says(`++${words}`);
    const name = await verifies(member);
    expect(await asksForCode(owner, name)).toBeUndefined();

    await admin.says('++verification set moves on');
    const code = await asksForCode(owner, name);
    expect(bot.inbox.mails.at(-1)!.text).toContain('the other account loses its roles');
    expect(member.roles).toEqual(['Verified', 'Staff']);
    await expect(owner.dms(`++code ${code}`)).toBeAnswered('You are verified', 'has moved here');
    await member.says('++verify');
    expect([member.roles, owner.roles]).toEqual([[], ['Verified', 'Staff']]);
    expect(member.dm.messages.map(({ text }) => text)).toContainEqual(expect.stringContaining('has moved there'));
    await until(() =>
      log.messages.some(({ text }) => new RegExp(`moved from.*${member.id}.*to.*${owner.id}`).test(text)),
    );
  });

  test('without a log, the admins are told, also when the old account has left', async () => {
    const { member, owner, admin, verifies } = await society(bot);
    await admin.says('++verification set moves on');
    const name = await verifies(member);
    await member.leaves();
    await verifies(owner, name);
    await until(() => admin.dm.messages.some(({ text }) => text.includes('verification moved')));
    await member.joins();
    expect(member.roles).toEqual([]);
  });

  test('a ban bars the address, also for a code that was sent before it', async () => {
    const { member, owner, admin, verifies, asksForCode } = await society(bot);
    await admin.says('++verification set moves on');
    const name = await verifies(member);
    const code = await asksForCode(owner, name);
    await admin.bans(member);
    await expect(owner.dms(`++code ${code}`)).toBeAnswered("can't be used");
    expect([await asksForCode(owner, name), owner.roles]).toEqual([undefined, []]);
  });
});
