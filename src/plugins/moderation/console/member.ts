import { RESTJSONErrorCodes } from 'discord.js';
import { database, defineConsoleAction, formats, isDiscordError, UserError, z } from 'porterbot';
import type { ConsoleBlock, ConsoleContext } from 'porterbot';
import { isActive, type Action } from '../cases/case';
import { LONGEST_REASON, note } from '../cases/sanctions';
import { Cases } from '../tables';

export const noteAction = defineConsoleAction({
  command: 'note',
  input: z.object({ userId: z.string().regex(/^\d{1,20}$/), text: z.string().trim().min(1).max(LONGEST_REASON) }),
  async run({ userId, text }, { member }) {
    const user = await member.client.users.fetch(userId).catch((error: unknown) => {
      throw isDiscordError(error, RESTJSONErrorCodes.UnknownUser)
        ? new UserError('Discord knows no such user.')
        : error;
    });
    const { recorded } = await note({ by: member, user, reason: text });
    return `Case ${recorded.number}: I added the note, and sent no DM.`;
  },
});

/** The record of the member whom the cases are filtered by. */
export async function memberBlocks({ guildId, guild, query }: ConsoleContext): Promise<ConsoleBlock[]> {
  const userId = query.member;
  if (!userId || !formats.id.parse(userId)) return [];
  const cases = await database.read(Cases).find({ where: { guildId, userId }, order: { number: 'DESC' } });
  const active = (action: Action): number =>
    cases.filter((one) => one.action === action && isActive(one, Date.now())).length;
  const name =
    guild.members.cache.get(userId)?.displayName ?? cases.find(({ userNames }) => userNames[0])?.userNames[0];
  const inForce = active('ban') > 0 ? 'Banned' : active('mute') > 0 ? 'Muted' : undefined;
  const text = {
    type: 'text',
    name: 'text',
    label: 'Note',
    lines: 3,
    maxLength: LONGEST_REASON,
    required: true,
  } as const;
  return [
    {
      type: 'figures',
      title: `Record of ${name ?? userId}`,
      description: `User id ${userId}`,
      buttons: [
        {
          label: 'Add a note',
          action: 'note',
          values: { userId },
          fields: [{ ...text, hint: 'The member is not told.' }],
        },
        { label: 'All members', query: { member: null, page: null } },
      ],
      figures: [
        { label: 'Cases', value: cases.length },
        { label: 'Standing warnings', value: active('warn'), tone: active('warn') > 0 ? 'warning' : undefined },
        { label: 'Notes', value: cases.filter(({ action }) => action === 'note').length },
        { label: 'Ban or mute', value: inForce ?? 'None', tone: inForce && 'bad' },
      ],
    },
  ];
}
