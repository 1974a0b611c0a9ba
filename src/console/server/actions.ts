import type { GuildMember } from 'discord.js';
import { recordAccess } from '../../lib/access/log';
import { findEntry } from '../../lib/command/catalog';
import type { UploadedFile } from '../../lib/command/options/file';
import type { ConsoleAction } from '../../lib/console/section';
import { UserError } from '../../lib/errors';
import { code, quote } from '../../lib/text/escape';
import { clip } from '../../lib/text/phrases';
import type { ActionRequest, Rendered } from '../protocol';
import { refusalInConsole } from './access';
import { Refusal } from './answers';
import { createContext } from './context';
import { prepare } from './prepare';
import { openSection } from './sections';
import { versionOf } from './version';

const CHANGED_MEANWHILE = 'Someone else has changed this since you opened it, so I saved nothing.';

function readInput(action: ConsoleAction, values: unknown): unknown {
  const { success, data, error } = action.input.safeParse(values);
  if (success) return data;
  const lines = error.issues.slice(0, 5).map(({ path, message }) => {
    const field = path.length > 0 ? `${code(clip(path.join('.'), 80))}: ` : '';
    return field + quote(clip(message, 300));
  });
  throw new UserError(lines.join('\n'));
}

function assertTakesFile({ maxFileBytes }: ConsoleAction, { name, bytes }: UploadedFile): void {
  if (maxFileBytes === undefined) throw new UserError('That takes no file.');
  if (bytes.length <= maxFileBytes) return;
  const limit = Number((maxFileBytes / 2 ** 20).toFixed(2));
  throw new Refusal(413, `${code(clip(name, 80))} is over the limit of ${limit} MiB. Split it into smaller files.`);
}

/** Judges an action like its command, and records it in the access log under that command's name. */
async function authorize(member: GuildMember, { command }: ConsoleAction): Promise<void> {
  const refusal = await refusalInConsole(member, command);
  recordAccess({
    guildId: member.guild.id,
    userId: member.id,
    channelId: null,
    command: findEntry(command)?.path ?? command,
    refusal: refusal ?? null,
  });
  if (refusal) throw new Refusal(403, refusal);
}

export async function runAction(member: GuildMember, request: ActionRequest, file?: UploadedFile): Promise<Rendered> {
  const view = await openSection(member, request.section);
  const action = new Map(Object.entries(view.actions ?? {})).get(request.action);
  if (!action) throw new Refusal(404, 'That action no longer exists. Reload the page.');
  await authorize(member, action);
  if (file) assertTakesFile(action, file);

  const context = createContext(member, request.query);
  const result = await action.run(readInput(action, request.values), {
    ...context,
    file,
    assertUnchanged(current) {
      if (versionOf(current) !== request.basedOn) throw new Refusal(412, CHANGED_MEANWHILE);
    },
  });
  return prepare(typeof result === 'string' ? { message: result } : result, view, context);
}
