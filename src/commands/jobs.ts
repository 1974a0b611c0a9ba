import { IsNull, Not, type FindOptionsWhere } from 'typeorm';
import { isOwner } from '../lib/access/privileges';
import type { ServerContext } from '../lib/command/context';
import { defineCommand } from '../lib/command/definition';
import { Mismatch } from '../lib/command/options/option';
import { custom, shown } from '../lib/command/options/plain';
import { database } from '../lib/database/database';
import { UserError } from '../lib/errors';
import { jobEvents } from '../lib/jobs/job';
import { Jobs, type JobRow } from '../lib/jobs/table';
import { declared } from '../lib/plugins/registry';
import { code, timestamp } from '../lib/text/escape';
import { plural } from '../lib/text/phrases';

const MAX_SHOWN = 100;

/** The filter for this server's jobs. The bot's owners also see failed jobs that belong to no server. */
function visibleTo({ guildId, user }: ServerContext, where: FindOptionsWhere<JobRow>): FindOptionsWhere<JobRow>[] {
  return [{ ...where, guildId }, ...(isOwner(user.id) ? [{ ...where, guildId: IsNull(), failures: Not(0) }] : [])];
}

function describe({ id, name, runAt, failures, lastError, updatedAt }: JobRow): string {
  const what = `\`#${id}\` ${declared('jobs').find((job) => job.name === name)?.description ?? code(name)}`;
  if (runAt === null) return `${what} · failed ${timestamp(updatedAt)}: ${lastError}`;
  return `${what} · ${failures > 0 ? `has failed ${plural(failures, 'time')}, next try` : 'due'} ${timestamp(runAt)}`;
}

async function section(title: string, where: FindOptionsWhere<JobRow>[], order: 'ASC' | 'DESC'): Promise<string[]> {
  const select = { id: true, name: true, runAt: true, failures: true, lastError: true, updatedAt: true };
  const [rows, count] = await database
    .read(Jobs)
    .findAndCount({ select, where, order: { id: order }, take: MAX_SHOWN });
  if (count === 0) return [];
  return [
    `**${title}: ${count}**`,
    ...rows.map(describe),
    ...(count > rows.length ? [`and ${count - rows.length} more`] : []),
  ];
}

const list = defineCommand({
  description: 'Show the jobs that have failed, and those that wait',
  async run(_, context) {
    const failed = await section('Failed', visibleTo(context, { runAt: IsNull() }), 'DESC');
    const waiting = await section('Waiting', visibleTo(context, { runAt: Not(IsNull()) }), 'ASC');
    const advice =
      failed.length > 0 ? `${code(`${context.prefix}jobs retry [number]`)} runs them again.` : 'No job has failed.';
    await context.reply([...failed, advice, ...waiting].join('\n'));
  },
});

function parseJob(typed: string): number | 'all' {
  if (typed.toLowerCase() === 'all') return 'all';
  if (/^#?\d{1,15}$/.test(typed)) return Number(typed.replace('#', ''));
  throw new Mismatch(`${shown(typed)} is neither a job's number nor \`all\`.`);
}

const retry = defineCommand({
  description: 'Run a failed job again, or all of them',
  options: { job: custom({ description: 'Its number in the list, or all', default: 'all', parse: parseJob }) },
  async run({ job }, context) {
    const runAt = Date.now();
    const count = await database.write(context.guildId, async (tx) => {
      let changed = 0;
      for (const where of visibleTo(context, {
        claim: IsNull(),
        failures: Not(0),
        ...(job !== 'all' && { id: job }),
      })) {
        changed +=
          (await tx.table(Jobs).update(where, { runAt, failures: 0, lastError: null, updatedAt: runAt })).affected ?? 0;
      }
      return changed;
    });
    if (count === 0)
      throw new UserError(
        `${job === 'all' ? 'No job has failed' : `There is no failed job \`#${job}\``} here. \`jobs list\` shows them.`,
      );
    jobEvents.emit('stored', { shardKey: null, runAt });
    await context.reply(`Running ${plural(count, 'job')} again.`);
  },
});

export default defineCommand({
  description: 'See and retry work that runs in the background',
  audience: 'controllers',
  default: 'list',
  subcommands: { list, retry },
});
