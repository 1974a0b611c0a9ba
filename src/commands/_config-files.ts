import { randomBytes } from 'node:crypto';
import { importButton } from '../interaction-handlers/config-import';
import type { ServerContext } from '../lib/command/context';
import type { UploadedFile } from '../lib/command/options/file';
import { row } from '../lib/components/component';
import { exportSettings } from '../lib/config/export';
import { applyImport, planImport, type ImportPlan } from '../lib/config/import';
import { UserError } from '../lib/errors';
import { LONGEST_CONTENT, type Outgoing } from '../lib/messages/outgoing';
import { splitPages } from '../lib/messages/split';
import { withNames } from '../lib/config/plain-text';
import { HOUR } from '../lib/text/duration';
import { code } from '../lib/text/escape';
import { listOf, plural } from '../lib/text/phrases';
import { changerOf } from './_config-fields';

const PLAN_LIFETIME = HOUR;

/** The plans that wait for their button, by server and member. A new one replaces that member's last. */
const plans = new Map<string, ImportPlan & { id: string }>();

const keyOf = ({ guildId, user }: ServerContext): string => `${guildId}:${user.id}`;

export async function exportFile({ guildId, member, prefix }: ServerContext): Promise<Outgoing> {
  const { text, leftOut } = await exportSettings(guildId, member);
  const omitted = leftOut.length > 0 ? `\nLeft out: ${listOf(leftOut.map(code), 'and', 10)}.` : '';
  return {
    content: `This server's settings. ${code(`${prefix}config import`)} reads the file, here or in another server.${omitted}`,
    files: [{ name: `settings-${guildId}.yaml`, data: text }],
  };
}

export async function showPlan(context: ServerContext, file: UploadedFile, force: boolean): Promise<Outgoing> {
  const plan = await planImport(changerOf(context), file.bytes, force);
  const text = plan.lines.join('\n');
  if (plan.count === 0) return text;
  const [key, id] = [keyOf(context), randomBytes(9).toString('base64url')];
  plans.set(key, { ...plan, id });
  setTimeout(() => plans.get(key)?.id === id && plans.delete(key), PLAN_LIFETIME).unref();

  const buttons = [
    importButton.button({ label: 'Apply', style: 'Primary' }, id, 'apply'),
    importButton.button({ label: 'Cancel' }, id, 'cancel'),
  ];
  const ending = '\nNothing is changed until you press **Apply**.';
  if (text.length + ending.length <= LONGEST_CONTENT) return { content: text + ending, components: [row(...buttons)] };
  const rest = `\n… The file has the whole plan${plan.unplaced.length > 0 ? `, and ${plural(plan.unplaced.length, 'thing')} that I could not place` : ''}.`;
  return {
    content: splitPages(text, LONGEST_CONTENT - 200)[0] + rest + ending,
    files: [{ name: 'plan.txt', data: withNames(context.member, text) }],
    components: [row(...buttons)],
  };
}

export async function answerPlan(context: ServerContext, id: string, isApplied: boolean): Promise<string> {
  const plan = plans.get(keyOf(context));
  if (plan?.id !== id) throw new UserError("That plan has lapsed, or is someone else's. Import the file again.");
  const outcome = isApplied ? await applyImport(changerOf(context), plan) : undefined;
  plans.delete(keyOf(context));
  if (!outcome) return 'Cancelled. I changed nothing.';
  const { differences, warnings } = outcome;
  const lines = [
    `Imported the file, which changed ${plural(differences.length, 'setting')}. \`config undo\` takes all of that back.`,
    ...warnings.map((warning) => `⚠️ ${warning}`),
    ...plan.unplaced.map((line) => `- Left out: ${line}`),
  ];
  return lines.join('\n');
}
