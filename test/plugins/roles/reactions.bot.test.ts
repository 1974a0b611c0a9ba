import { club, until } from 'porterbot/testing';
import { withRules } from './posted-rules';

describe('reacting', () => {
  test('gives the role, and unreacting takes it, with nothing said', async () => {
    const { officer, member, rules, red, server } = await withRules();
    await expect(officer.slash('reactionrole add', { message: rules.link, emoji: '🍎', role: red })).toBeReactedWith(
      '🍎',
    );
    expect((await member.reacts(rules, '🍎')).heard).toEqual([]);
    expect([member.roles, server.me.roles.includes('Red')]).toEqual([['Red'], false]);
    await expect(member.reacts(rules, '🍕')).toBeIgnored();
    await expect(member.unreacts(rules, '🍕')).toBeIgnored();
    await expect(member.reacts(await member.says('another message'), '🍎')).toBeIgnored();
    await member.unreacts(rules, '🍎');
    expect(member.roles).toEqual([]);
  });

  test.each([
    ['❤️', '❤'],
    ['❤', '❤️'],
    ['1️⃣', '1\u20E3'],
    ['🏳️‍🌈', '🏳\u200D🌈'],
  ])('%s matches with or without a variation selector', async (bound, used) => {
    const { member, rules, bind } = await withRules();
    await bind(`${bound} Red`);
    await member.reacts(rules, used);
    expect(member.roles).toEqual(['Red']);
    await member.unreacts(rules, used);
    expect(member.roles).toEqual([]);
  });

  test('a custom emoji matches by its id alone', async () => {
    const { member, server, rules, bind } = await withRules();
    const wave = await server.createEmoji('wave', { animated: true, id: '111' });
    await bind(':Wave: Red');
    await expect(member.reacts(rules, '<a:wave:222>')).toBeIgnored();
    await member.reacts(rules, wave);
    expect(member.roles).toEqual(['Red']);
    server.model.emojis.get('111')!.name = 'renamed';
    await member.unreacts(rules, '<:renamed:111>');
    expect(member.roles).toEqual([]);
  });

  test('a kept role stays', async () => {
    const { member, rules, bind } = await withRules();
    await bind('✅ Red keep');
    await member.reacts(rules, '✅');
    await member.unreacts(rules, '✅');
    expect(member.roles).toEqual(['Red']);
  });

  test('of a group the last choice counts, however quick, and other roles stay', async () => {
    const { member, rules, bind } = await withRules();
    for (const words of ['👌 Red group', '🍕 Green group', '🫐 Blue']) await bind(words);
    await Promise.all(['🫐', '👌', '🍕'].map((emoji) => member.reacts(rules, emoji)));
    expect(member.roles).toEqual(['Green', 'Blue']);
    expect(rules.model.reactions.get('👌')?.users.has(member.id)).toBe(false);
    await member.reacts(rules, '👌');
    expect(member.roles).toEqual(['Red', 'Blue']);
  });

  test('without Manage Messages a group still swaps roles', async () => {
    const { officer, member, server, board, rules, bind, notices } = await withRules();
    await board.overwrite(server.me, { deny: ['ManageMessages'] });
    await bind('🍎 Red group');
    await expect(officer.says(`!reactionrole add ${rules.link} 🍏 Green group`)).toBeAnswered('Manage Messages');
    await member.reacts(rules, '🍎');
    await member.reacts(rules, '🍏');
    expect([member.roles, notices()]).toEqual([['Green'], []]);
  });

  test('a role that two reactions give goes with the last', async () => {
    const { member, rules, bind } = await withRules();
    await bind('🍎 Red');
    await bind('🍒 Red');
    await Promise.all([member.reacts(rules, '🍎'), member.reacts(rules, '🍒'), member.unreacts(rules, '🍎')]);
    expect(member.roles).toEqual(['Red']);
    await member.unreacts(rules, '🍒');
    expect(member.roles).toEqual([]);
  });

  test('whoever leaves loses their reaction, so that one click gives the role again', async () => {
    const { member, rules, bind } = await withRules();
    await bind('✅ Red keep');
    await member.reacts(rules, '✅');
    await member.leaves();
    await member.joins();
    expect(member.roles).toEqual([]);
    await member.reacts(rules, '✅');
    expect(member.roles).toEqual(['Red']);
  });

  test('a flurry ends as the last click says', async () => {
    const { member, officer, rules, bind } = await withRules();
    await bind('🍎 Red');
    const clicks = (who: typeof member, count: number) =>
      Array.from({ length: count }, (_, index) => (index % 2 ? who.unreacts(rules, '🍎') : who.reacts(rules, '🍎')));
    await Promise.all([...clicks(member, 9), ...clicks(officer, 10)]);
    expect([member.roles, officer.roles]).toEqual([['Red'], ['Committee']]);
  });

  test('a bot gets no role, and nobody does while the plugin is off', async () => {
    const { admin, member, server, rules, bind } = await withRules();
    await bind('🍎 Red');
    await expect((await server.join('Robot', { bot: true })).reacts(rules, '🍎')).toBeIgnored();
    await admin.says('!plugins disable roles');
    await expect(member.reacts(rules, '🍎')).toBeIgnored();
  });

  test('an outage only delays giving and taking', async () => {
    const { member, officer, server, bot, rules, bind } = await withRules();
    await bind('🍎 Red');
    await officer.reacts(rules, '🍎');
    const route = `/guilds/${server.id}/members/*/roles/*`;
    const lifts = ['PUT', 'DELETE'].map((method) => bot.discord.intercept(`${method} ${route}`, { status: 503 }));
    await Promise.all([member.reacts(rules, '🍎'), officer.unreacts(rules, '🍎')]);
    expect([member.roles, officer.roles]).toEqual([[], ['Committee', 'Red']]);
    for (const lift of lifts) lift();
    await until(() => member.roles.includes('Red') && !officer.roles.includes('Red'));
  });
});

describe('setting up', () => {
  test('reactions that are there already get the role, and a second binding replaces the first', async () => {
    const { officer, member, rules, red, bind } = await withRules();
    await member.reacts(rules, '🍎');
    await bind('🍎 Red');
    expect(member.roles).toEqual(['Red']);
    await expect(officer.says(`!reactionrole add ${rules.id} 🍎 Green`)).toBeAnswered(`no longer gives ${red}`);
    expect(member.roles).toEqual(['Red', 'Green']);
  });

  test('list shows the bindings, and remove ends them but leaves the roles', async () => {
    const { officer, member, server, rules, red, green, bind } = await withRules();
    await bind('🍎 Red');
    await bind('🍏 Green keep');
    await member.reacts(rules, '🍎');
    await expect(officer.says('!reactionrole list')).toBeAnswered(rules.link, `🍎 ${red}`, `🍏 ${green} (kept`);
    await expect(officer.says(`!reactionrole remove ${rules.link} 🍎`)).toBeAnswered('Removed 1 reaction role');
    expect(rules.model.reactions.get('🍎')?.users.has(server.me.id)).toBe(false);
    await member.unreacts(rules, '🍎');
    expect(member.roles).toEqual(['Red']);
    await expect(officer.says(`!reactionrole remove ${rules.link}`)).toBeAnswered('Removed 1');
    await expect(officer.says(`!reactionrole remove ${rules.link}`)).toBeAnswered('no such reaction role');
  });

  test('it works in a thread, and with a role whose name has spaces', async () => {
    const { officer, member, server, board } = await withRules();
    await server.createRole('Study group');
    const post = (await officer.in(await board.createThread('sign-up')).says('Here')).message!;
    await expect(officer.says(`!reactionrole add <${post.link}> 📚 study group`)).toBeAnswered('until the reaction');
    await member.reacts(post, '📚');
    expect(member.roles).toEqual(['Study group']);
  });

  test('an archived thread is reopened, or the refusal names the cause and nothing is stored', async () => {
    const { officer, member, server, board } = await withRules();
    const thread = await board.createThread('sign-up');
    const post = (await officer.in(thread).says('Here')).message!;
    await thread.archive();
    await expect(officer.says(`!reactionrole add ${post.link} 📚 Red`)).toBeAnswered('is archived', 'Manage Threads');
    await expect(officer.says('!reactionrole list')).toBeAnswered('There are no reaction roles');
    await server.botRole.grant('ManageThreads');
    await expect(officer.says(`!reactionrole add ${post.link} 📚 Red`)).toBeReactedWith('📚');
    await member.reacts(post, '📚');
    expect(member.roles).toEqual(['Red']);
    await thread.archive();
    await expect(officer.says('!reactionrole list')).toBeAnswered('archived, so nobody can react');
    await expect(officer.says(`!reactionrole remove ${post.link}`)).toBeAnswered(
      'Removed 1',
      'could not take my reaction',
    );
  });

  test("a private thread takes membership, a voice channel's chat Connect, and a new reaction Add Reactions", async () => {
    const { admin, officer, server, board, rules, controlRole } = await withRules();
    const thread = await board.createThread('staff', { private: true, members: [admin, server.me] });
    const voice = await server.createChannel('talk', { type: 'GuildVoice' });
    const posts = [(await admin.in(thread).says('Here')).message!, (await admin.in(voice).says('Here')).message!];
    await voice.overwrite(controlRole, { deny: ['Connect'] });
    for (const { link } of posts) {
      await expect(officer.says(`!reactionrole add ${link} 📚 Red`)).toBeAnswered('you and I can read');
    }
    await voice.overwrite(server.me, { deny: ['Connect'] });
    const refused = await admin.says(`!reactionrole add ${posts[1]!.link} 📚 Red`);
    expect([refused.text, refused.requests.length]).toEqual([expect.stringContaining('**Connect**'), 1]);
    await board.overwrite(controlRole, { deny: ['AddReactions'] });
    await expect(officer.says(`!reactionrole add ${rules.link} 📚 Red`)).toBeAnswered("can't add reactions");
  });

  test('bad input is refused by name, and nothing is stored', async () => {
    const { officer, member, admin, server, rules, controlRole } = await withRules();
    const foreign = (await (await club()).member.says('elsewhere')).message!;
    const staff = await server.createChannel('staff');
    await staff.overwrite(controlRole, { deny: ['ViewChannel'] });
    const hidden = (await admin.in(staff).says('secret')).message!;
    await server.createRole('Senior', { above: controlRole });
    await server.createRole('Mods', { permissions: ['ManageRoles'] });
    for (const [words, answer] of [
      ['rules 🍎 Red', 'not a message link'],
      [`${rules.link} :fire: Red`, 'not one emoji'],
      [`${rules.link} 🍎🍏 Red`, 'not one emoji'],
      [`${rules.link} 🍎 Purple`, 'no role'],
      [`${rules.link.replace(/\d+$/, server.id)} 🍎 Red`, 'no such message'],
      [`${foreign.link} 🍎 Red`, 'not in this server'],
      [`${foreign.channelId}-${foreign.id} 🍎 Red`, 'not in a channel here'],
      [`${hidden.link} 🍎 Red`, 'not in a channel here'],
      [`${rules.link} 🍎 Senior`, 'not below your highest role'],
      [`${rules.link} 🍎 Mods`, 'never hand out'],
    ] as const) {
      await expect(officer.says(`!reactionrole add ${words}`)).toBeAnswered(answer);
    }
    await expect(member.says(`!reactionrole add ${rules.link} 🍎 Red`)).toBeAnswered(/control/i);
    await expect(officer.says('!reactionrole')).toBeAnswered('There are no reaction roles');
  });

  test('an emoji that the bot cannot put there is bound with a hint', async () => {
    const { officer, member, server, board, rules } = await withRules();
    await expect(officer.says(`!reactionrole add ${rules.link} <:far:333> Red`)).toBeAnswered("can't use that emoji");
    await board.overwrite(server.me, { deny: ['AddReactions'] });
    await expect(officer.says(`!reactionrole add ${rules.link} 🍏 Green`)).toBeAnswered('Add Reactions');
    await Promise.all([member.reacts(rules, '<:far:333>'), member.reacts(rules, '🍏')]);
    expect(member.roles).toEqual(['Red', 'Green']);
  });
});

describe('what stands in the way', () => {
  test('a role above the bot gives a warning and one notice, and the old role of a group stays', async () => {
    const { admin, member, officer, server, rules, green, bind, notices } = await withRules();
    await bind('🍎 Red group');
    await green.moveAbove(server.botRole);
    await expect(admin.says(`!reactionrole add ${rules.link} 🍏 Green group`)).toBeAnswered('above my highest role');
    await member.reacts(rules, '🍎');
    await Promise.all([member.reacts(rules, '🍏'), officer.reacts(rules, '🍏')]);
    expect([member.roles, notices()]).toEqual([['Red'], [expect.stringContaining('Drag')]]);
    expect((await admin.slash('doctor')).text).toMatch(/Green.*above my highest role/);
  });

  test('without Manage Roles admins get one notice, and the role follows the permission', async () => {
    const { member, server, rules, bind, notices } = await withRules();
    await bind('🍎 Red');
    await server.botRole.revoke('ManageRoles');
    await member.reacts(rules, '🍎');
    await server.botRole.grant('ManageRoles');
    expect([member.roles, notices()]).toEqual([['Red'], [expect.stringContaining('Manage Roles')]]);
  });

  test('a channel that is closed to the bot gives one notice, and its reactions count once it opens', async () => {
    const { member, server, board, rules, bind, notices } = await withRules();
    await bind('🍎 Red');
    await board.overwrite(server.me, { deny: ['ViewChannel'] });
    await member.reacts(rules, '🍎');
    expect([member.roles, notices()]).toEqual([[], [expect.stringContaining('View Channel')]]);
    await board.overwrite(server.me, {});
    expect(member.roles).toEqual(['Red']);
  });

  test('a role that gains powers later is no longer given', async () => {
    const { member, rules, red, bind, notices } = await withRules();
    await bind('🍎 Red');
    await red.grant('Administrator');
    await member.reacts(rules, '🍎');
    expect([member.roles, notices()]).toEqual([[], [expect.stringContaining('never hand out')]]);
  });

  test.each(['role', 'channel', 'message', 'purged message'])('a deleted %s ends it with one notice', async (what) => {
    const { admin, officer, board, rules, red, bind, notices } = await withRules();
    await bind('🍎 Red');
    if (what === 'role') await red.delete();
    else if (what === 'channel') await board.delete();
    else if (what === 'message') await admin.deletes(rules);
    else await board.bulkDelete([rules, (await admin.in(board).says('more')).message!]);
    expect(notices()).toEqual([expect.stringContaining('was deleted')]);
    await expect(officer.says('!reactionrole list')).toBeAnswered('There are no reaction roles');
  });
});

test('privacy export shows a reaction, until it is removed, erased, or its member leaves', async () => {
  const { member, officer, admin, server, rules, bind } = await withRules();
  await bind('🍎 Red');
  const stored = async (who: typeof member) =>
    JSON.parse((await who.dms('!privacy export')).reply.files[0]!.text).roles;
  await Promise.all([member, officer, admin].map((who) => who.reacts(rules, '🍎')));
  expect(await stored(member)).toMatchObject([{ guildId: server.id, messageId: rules.id, emoji: '🍎' }]);
  await expect(member.dms('!privacy delete')).toBeAnswered('kept by Discord');
  await admin.unreacts(rules, '🍎');
  await officer.leaves();
  await officer.joins();
  expect([await stored(member), await stored(admin), await stored(officer)]).toEqual(Array(3).fill(undefined));
  expect(member.roles).toEqual(['Red']);
});
