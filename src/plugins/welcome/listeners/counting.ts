import { defineListener } from 'porterbot';
import { tally } from '../stats/store';

export const message = defineListener('messageCreate', ({ guildId, author, system }) => {
  if (guildId !== null && !author.bot && !system) tally.of(guildId).messages++;
});

export const command = defineListener('commandRun', ({ guildId }) => {
  if (guildId !== null) tally.of(guildId).commands++;
});

export const join = defineListener('memberJoin', ({ guild }) => tally.of(guild.id).joins++);

export const leave = defineListener('guildMemberRemove', ({ guild }) => tally.of(guild.id).leaves++);
