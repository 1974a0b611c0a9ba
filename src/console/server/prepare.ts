import type { ActionCall, ConsoleBlock, ConsoleButton } from '../../lib/console/blocks';
import type { ConsoleContext, ConsoleView } from '../../lib/console/section';
import type { Rendered, SentCall } from '../protocol';
import { namesOf } from './members';
import { versionOf } from './version';

/** A mention in Markdown, a `user` cell, or the value of a `member` field, as they stand in JSON. */
const USER_ID = /<@!?(\d{1,20})>|"(?:user|value)":"(\d{1,20})"/g;

/** The block with its calls as they are sent. One for which `send` gives nothing is removed, with its form. */
function restrict(block: ConsoleBlock, send: (call: ActionCall) => SentCall | undefined): ConsoleBlock[] {
  const kept = (buttons: readonly ConsoleButton[] | undefined): ConsoleButton[] | undefined =>
    buttons?.flatMap<ConsoleButton>((button) => ('action' in button ? (send(button) ?? []) : button));
  const common = { ...block, buttons: kept(block.buttons) };
  if (common.type === 'table')
    return [{ ...common, rows: common.rows.map((row) => ({ ...row, buttons: kept(row.buttons) })) }];
  if (common.type !== 'form' || !('action' in common.submit)) return [common];
  const submit = send(common.submit);
  return submit ? [{ ...common, submit }] : [];
}

function usersIn(json: string, { guild, query }: ConsoleContext): string[] {
  const found = [...json.matchAll(USER_ID)].map(([, mentioned, given]) => mentioned ?? given ?? '');
  // A `member` filter has its value in the query.
  const ids = new Set([...found, ...Object.values(query).filter((value = '') => /^\d{15,20}$/.test(value))]);
  return [...ids].filter((id): id is string => !!id && !guild.roles.cache.has(id) && !guild.channels.cache.has(id));
}

/** Makes what a view or an action returned ready for the browser. */
export async function prepare(
  { blocks: given = [], message }: { blocks?: readonly ConsoleBlock[]; message?: string },
  view: ConsoleView,
  context: ConsoleContext,
): Promise<Rendered> {
  const actions = new Map(Object.entries(view.actions ?? {}));
  const allowed = new Set<string>();
  for (const [name, { command }] of actions) if (await context.may(command)) allowed.add(name);

  function send(call: ActionCall): SentCall | undefined {
    const action = actions.get(call.action);
    if (!action) throw new Error(`A block calls the action "${call.action}", which its view lacks.`);
    const basedOn = 'basedOn' in call ? versionOf(call.basedOn) : undefined;
    return allowed.has(call.action) ? { ...call, basedOn, maxFileBytes: action.maxFileBytes } : undefined;
  }
  const blocks = given.flatMap((block) => restrict(block, send));
  const users = await namesOf(context.guild, usersIn(JSON.stringify([message, blocks]), context));
  return { blocks, message, users };
}
