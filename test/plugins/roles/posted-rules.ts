import { club, type Bot, type ClubOptions } from 'porterbot/testing';

/** A club with three roles, and a message in #rules that nothing is bound to yet. */
export async function withRules(options: ClubOptions = {}, bot?: Bot) {
  const scene = await (bot ? bot.club(options) : club(options));
  const { server, admin, officer } = scene;
  const board = await server.createChannel('rules');
  const rules = (await admin.in(board).says('Be kind.')).message!;
  const [red, green, blue] = await Promise.all([
    server.createRole('Red'),
    server.createRole('Green'),
    server.createRole('Blue'),
  ]);
  return {
    ...scene,
    board,
    rules,
    red,
    green,
    blue,
    bind: (words: string) => expect(officer.says(`!reactionrole add ${rules.link} ${words}`)).toBeAnswered('now gives'),
    notices: () => admin.dm.fromBot.map(({ text }) => text).filter((text) => text.startsWith('⚠️')),
  };
}

/** The same, with menu 1 in #rules, which offers Red and Green. */
export async function withMenu(flags = '') {
  const scene = await withRules();
  const { officer, board } = scene;
  await officer.says(`!rolemenu create "Pick a colour" Red Green --channel ${board} ${flags}`);
  const menu = board.fromBot[0]!;
  return { ...scene, menu, labels: () => menu.now.buttons.map(({ label }) => label) };
}
