import {
  canRead,
  database,
  defineConsoleAction,
  z,
  type ConsoleBlock,
  type ConsoleButton,
  type ConsoleContext,
} from 'porterbot';
import { changeReason, pardon } from '../cases/change';
import { findEvidence, mergeTexts, type StoredEvidence } from '../cases/evidence';
import { describeCase } from '../cases/format';
import { LONGEST_REASON } from '../cases/sanctions';
import { Cases } from '../tables';

const caseNumber = z.int().min(1);

export const reasonAction = defineConsoleAction({
  command: 'case reason',
  input: z.object({ number: caseNumber, reason: z.string().trim().min(1).max(LONGEST_REASON) }),
  async run({ number, reason }, context) {
    await changeReason({ by: context.member }, number, reason, (old) => context.assertUnchanged({ reason: old }));
    return `Changed the reason of case ${number}.`;
  },
});

export const pardonAction = defineConsoleAction({
  command: 'case pardon',
  input: z.object({ number: caseNumber }),
  async run({ number }, { member }) {
    await pardon({ by: member }, number);
    return `Pardoned case ${number}.`;
  },
});

async function evidenceBlocks({ guildId, member }: ConsoleContext, number: number): Promise<ConsoleBlock[]> {
  const all = await findEvidence({ guildId, number });
  const shown: StoredEvidence[] = [];
  for (const evidence of all) {
    if (member.permissions.has('Administrator') || (await canRead(member, evidence.channelId))) shown.push(evidence);
  }
  const description = shown.length < all.length ? "Some of it is from a channel that you can't read." : undefined;
  const details = Object.entries(mergeTexts(shown)).map(([label, value]) => ({ label, value }));
  return all.length > 0 ? [{ type: 'details', title: 'Evidence', description, details }] : [];
}

/** The case that is open, with its evidence. */
export async function caseBlocks(context: ConsoleContext): Promise<ConsoleBlock[]> {
  const { guildId, query } = context;
  if (!/^\d{1,15}$/.test(query.case ?? '')) return [];
  const number = Number(query.case);
  const close: ConsoleButton = { label: 'Close', query: { case: null } };
  const card = { type: 'notes', title: `Case ${number}`, buttons: [close] } as const;
  if (!(await context.may('case show')))
    return [{ ...card, notes: [{ text: "You can't use `case show`.", tone: 'bad' }] }];
  const found = await database.read(Cases).findOneBy({ guildId, number });
  if (!found) return [{ ...card, notes: [{ text: 'There is no such case.' }] }];

  const { reason, action, endedAt } = found;
  const buttons: ConsoleButton[] = [
    {
      ...{ label: 'Change the reason', action: 'reason', values: { number }, basedOn: { reason } },
      fields: [
        {
          type: 'text',
          name: 'reason',
          label: 'Reason',
          lines: 3,
          maxLength: LONGEST_REASON,
          value: reason ?? '',
          required: true,
        },
      ],
    },
  ];
  if (action === 'warn' && endedAt === null) {
    buttons.push({
      label: 'Pardon',
      action: 'pardon',
      values: { number },
      confirm: 'Take this warning back, so that it no longer counts?',
    });
  }
  const notes = [{ text: describeCase(found, Date.now()) }];
  return [{ ...card, notes, buttons: [...buttons, close] }, ...(await evidenceBlocks(context, number))];
}
