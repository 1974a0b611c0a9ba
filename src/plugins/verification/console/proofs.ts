import {
  database,
  quote,
  type ConsoleBlock,
  type ConsoleButton,
  type ConsoleContext,
  type ConsoleRow,
} from 'porterbot';
import { describeMember, MAX_REASON_LENGTH } from '../admin-answers';
import { endOf } from '../lifetime';
import { Proofs, type Method, type Proof } from '../records/tables';
import { settings } from '../settings';

const METHODS: Record<Method, string> = {
  mail: 'By mail',
  'sign-on': 'By signing in',
  hand: 'By hand',
  shared: 'Another server',
  imported: 'Imported',
};

const GRANT: ConsoleButton = {
  label: 'Verify by hand',
  action: 'grant',
  fields: [
    { type: 'member', name: 'userId', label: 'Member', required: true },
    {
      type: 'text',
      name: 'reason',
      label: 'Reason',
      hint: 'For the record',
      maxLength: MAX_REASON_LENGTH,
      required: true,
    },
  ],
};

function rowOf({ guildId, userId, method, domain, provedAt, grantedBy, reason }: Proof): ConsoleRow {
  const end = endOf(provedAt, settings.get(guildId));
  const confirm = 'Undo this proof, and take its roles? The member can verify again.';
  return {
    cells: [
      { user: userId },
      { badge: METHODS[method] },
      method === 'hand' ? { markdown: `${grantedBy ? `<@${grantedBy}>: ` : ''}${quote(reason ?? '')}` } : domain,
      { time: provedAt },
      end < Infinity ? { time: end } : 'Never',
    ],
    buttons: [{ label: 'Revoke', action: 'revoke', values: { userId }, confirm, danger: true }],
  };
}

export async function proofsTable(context: ConsoleContext): Promise<ConsoleBlock> {
  const { guildId, query } = context;
  const userId = /^\d{1,20}$/.exec(query.member ?? '')?.[0];
  const method = (Object.keys(METHODS) as Method[]).find((name) => name === query.method);
  const where = { guildId, ...(userId && { userId }), ...(method && { method }) };
  const paging = context.paging(await database.read(Proofs).countBy(where));
  const proofs = await database
    .read(Proofs)
    .find({ where, order: { provedAt: 'DESC', userId: 'ASC' }, skip: paging.skip, take: paging.size });
  const choices = Object.entries(METHODS).map(([value, label]) => ({ value, label }));
  return {
    type: 'table',
    title: 'Verified members',
    // This also tells of someone whose proof has run out.
    description: userId && proofs.length === 0 ? await describeMember({ guildId, userId }) : undefined,
    buttons: [GRANT],
    filters: [
      { type: 'member', name: 'member', label: 'Member' },
      { type: 'select', name: 'method', label: 'How', none: 'Any way', choices },
    ],
    columns: ['Member', 'How', 'Domain or reason', 'Verified', 'Ends'],
    rows: proofs.map(rowOf),
    empty: userId || method ? 'No proof fits that.' : 'Nobody is verified yet.',
    paging,
  };
}
