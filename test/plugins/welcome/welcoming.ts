import { club, type Bot, type ClubOptions } from 'porterbot/testing';

/** A club that greets in #hall, and has a role that is not yet given to anyone. */
export async function welcoming(options: ClubOptions = {}, bot?: Bot) {
  const scene = await (bot ? bot.club(options) : club(options));
  const { server, admin, officer } = scene;
  const hall = await server.createChannel('hall');
  const novice = await server.createRole('Novice');
  await officer.says(`!setwelcome ${hall} Hello {user}`);
  return {
    ...scene,
    hall,
    novice,
    said: () => hall.fromBot.map(({ text }) => text),
    notices: () => admin.dm.fromBot.map(({ text }) => text).filter((text) => text.startsWith('⚠️')),
  };
}
