import { defineListener } from 'porterbot';
import { counter } from '../stats/store';

export const message = defineListener('messageCreate', ({ guildId, author, system }) => {
  if (guildId !== null && !author.bot && !system) counter.of(guildId).messages++;
});

export const command = defineListener('commandRun', ({ guildId }) => {
  if (guildId !== null) counter.of(guildId).commands++;
});

export const join = defineListener('memberJoin', ({ guild }) => counter.of(guild.id).joins++);

export const leave = defineListener('guildMemberRemove', ({ guild }) => counter.of(guild.id).leaves++);
