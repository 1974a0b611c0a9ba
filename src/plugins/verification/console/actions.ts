import { defineConsoleAction, fetchMember, UserError, z } from 'porterbot';
import { answerGrant, answerLookUp, answerRevoke, MAX_REASON_LENGTH, parseAddress } from '../admin-answers';

const userId = z.string('Choose a member.').regex(/^\d{1,20}$/, 'Choose a member.');

/** An action and not a filter, so that the address stays out of the page's URL and of a proxy's log. */
export const lookUp = defineConsoleAction({
  command: 'verification lookup',
  input: z.object({ address: z.string().max(1000) }),
  async run({ address }, { guildId }) {
    const text = await answerLookUp(guildId, parseAddress(address, guildId));
    return { blocks: [{ type: 'notes', notes: [{ text, tone: 'neutral' }] }] };
  },
});

export const grant = defineConsoleAction({
  command: 'verification grant',
  input: z.object({ userId, reason: z.string().trim().min(1, 'Give a reason.').max(MAX_REASON_LENGTH) }),
  async run({ userId: id, reason }, { guild, member }) {
    const target = await fetchMember(guild, id);
    if (!target) throw new UserError('That user is not in the server.');
    return answerGrant(member, target, reason);
  },
});

export const revoke = defineConsoleAction({
  command: 'verification revoke',
  input: z.object({ userId }),
  run: ({ userId: id }, { member }) => answerRevoke(member, id),
});
