import { type Bot, type Person, until } from 'porterbot/testing';

/** In every name and text that only the staff of the furnished server should see. */
export const HIDDEN = 'zqhidden';
/** In those that its members may see too. */
export const LOCAL = 'zqlocal';
export const ADDRESS = `${HIDDEN}@uni.example`;

async function does(person: Person, text: string) {
  const outcome = await person.says(text);
  expect(outcome.report()).not.toMatch(/Usage:|can't|I found no|Heard: +nothing/);
  return outcome;
}

/** A server with data in every plugin, and with every kind of button and select posted. */
export async function furnish(bot: Bot) {
  const club = await bot.club({ network: true, name: 'Home' });
  const { server, admin, owner, general } = club;
  const [staffRoom, logRoom] = [
    await server.createChannel(`${HIDDEN}-staff`),
    await server.createChannel(`${HIDDEN}-log`),
  ];
  for (const room of [staffRoom, logRoom]) {
    await room.overwrite(server.everyone, { deny: ['ViewChannel'] });
    await room.overwrite(server.me, { allow: ['ViewChannel'] });
  }
  const [verified, hobby] = [await server.createRole('Verified'), await server.createRole(`${LOCAL}-hobby`)];
  const insiders = await server.createRole(`${LOCAL}-insiders`);
  const victim = await server.join('Victim');
  await victim.takesNickname(`${LOCAL}-victim`);
  const staff = admin.in(staffRoom);
  const note = (await staff.says(`${HIDDEN} note`)).message!;

  for (const command of [
    `config notices ${staffRoom}`,
    `access deny roll ${victim}`,
    `sass add teatime ${LOCAL} reply`,
    `sass add ${LOCAL} reply`,
    `verification setup ${verified} uni.example`,
    `verification adopt ${club.controlRole}`,
    `verification set subject ${HIDDEN} subject`,
    `setwelcome ${staffRoom} ${HIDDEN} greeting`,
    `reactionrole add ${note.link} 🎲 ${insiders}`,
    `setlog ${logRoom}`,
    `automod words add ${HIDDEN}word`,
    'automod watch',
    `warn ${victim} ${HIDDEN} reason`,
    `feed add ${staffRoom} site:${HIDDEN}`,
    'topology scan',
    'topology accept 20',
    'topology sync',
    `rolemenu create ${HIDDEN} ${insiders}`,
    `rolemenu create ${HIDDEN} ${insiders} --style select`,
    'search e',
    'setup',
    'help',
  ]) {
    await does(staff, `!${command}`);
  }
  await staff.uploads({ name: 'settings.yaml', data: `settings: { welcome: { dm: ${HIDDEN} } }` }, '!config import');
  for (const command of ['verification panel', `pressf ${LOCAL}`]) await does(admin, `!${command}`);
  await does(owner, `!sass shared add ${HIDDEN} ${HIDDEN} reply`);
  await victim.says(`${HIDDEN}word at https://dlscord.example`);
  await does(victim, '!mentions on');
  await does(victim, '!sass optout');
  await victim.says('!verify');
  await victim.dms(`!emailuser ${ADDRESS}`);
  const [code] = /\w{4}-\w{4}-\w{4}/.exec((await until(() => bot.inbox.mails[0])).text)!;
  await expect(victim.dms(`!code ${code}`)).toBeAnswered('You are verified');

  await club.member.usesMenu('Report', await victim.says(`${LOCAL} remark`));
  for (const command of ['set raids joins 2', 'action words warn', 'on']) await does(staff, `!automod ${command}`);
  const [raider] = [await server.join('Raider'), await server.join('Raider')];
  await raider.says(`${HIDDEN}word`);
  for (const command of ['rule raids off', 'watch']) await does(staff, `!automod ${command}`);

  return { ...club, general, staffRoom, logRoom, hobby, victim, note, code };
}

export type Home = Awaited<ReturnType<typeof furnish>>;
