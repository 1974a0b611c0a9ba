import { clip, listOf, plural } from 'porterbot/logic';
import { fitting, linked, listed, MAX_DESCRIPTION, shown, type Embed } from '../embed';
import type { Entry } from './describe-change';

/** One message for a channel, in a form that a job can store. */
export interface Notice {
  embed: Embed;
  /** The text of a file to attach. */
  file?: string;
}

const COLORS = { created: 0x2e9e5b, updated: 0x3f7fd9, deleted: 0xd9453f, job_started: 0x8a8f98, job_ended: 0x8a8f98 };
const IN_BRANCH = { color: 0x8a8f98, footer: { text: 'The live data has not changed.' } };
const MAX_LINES = 20;

type Escape = (text: string, length: number) => string;

const fieldText = ({ label, from, to }: Entry['fields'][number], escape: Escape): string =>
  `${escape(label, 50)}: ${from === undefined ? '' : `${escape(from, 200)} → `}${escape(to, 200)}`;

const endsText = ({ ends }: Entry, escape: Escape): string =>
  ends ? ` between ${escape(ends[0], 200)} and ${escape(ends[1], 200)}` : '';

const branchText = ({ branch }: Entry, escape: Escape): string =>
  branch ? ` in the branch ${escape(branch, 50)}` : '';

const unescaped: Escape = (text) => text;

function headline(entry: Entry): string {
  const { user, verb, noun, name, url } = entry;
  const object = url ? linked(name, url, 130) : `**${shown(name, 130)}**`;
  return `${user ? `**${shown(user)}**` : 'Someone'} ${verb} ${shown(noun)} ${object}${endsText(entry, shown)}${branchText(entry, shown)}`;
}

function single(entry: Entry): Notice {
  const { action, fields, omitted, time } = entry;
  const lines = fields.map((field) => `- ${fieldText(field, shown)}`);
  const head = headline(entry) + (entry.lacksOldValues ? '\nNetBox did not send the old values. It now has:' : '');
  const description = [head, listed(lines, MAX_DESCRIPTION - head.length - 1, lines.length + omitted)]
    .join('\n')
    .trim();
  return {
    embed: {
      description,
      color: COLORS[action],
      timestamp: new Date(time).toISOString(),
      ...(entry.branch && IN_BRANCH),
    },
  };
}

function fileOf(entries: readonly Entry[]): string {
  const blocks = entries.map((entry) => {
    const { time, user = 'Someone', verb, noun, name, url = '', fields, omitted } = entry;
    const object = name + endsText(entry, unescaped) + branchText(entry, unescaped);
    return [
      `${new Date(time).toISOString().slice(0, 19)}Z ${user} ${verb} ${noun} ${object} ${url}`.trim(),
      ...fields.map((field) => `    ${fieldText(field, unescaped)}`),
      ...(omitted > 0 ? [`    … and ${omitted} more`] : []),
    ];
  });
  return `${blocks.flat().join('\n')}\n`;
}

function summarizeCounts(entries: readonly Entry[]): string[] {
  const counts = new Map<string, number>();
  for (const { noun, verb } of entries) counts.set(`${noun} ${verb}`, (counts.get(`${noun} ${verb}`) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([what, count]) => `- ${shown(what)}: ${count}`);
}

/** Each change is listed once: all in the message if they fit, and otherwise all in a file. */
function digest(entries: readonly Entry[]): Notice {
  const users = [...new Set(entries.flatMap(({ user }) => user ?? []))];
  const who = users.length > 3 ? plural(users.length, 'user') : listOf(users.map((user) => shown(user, 30)));
  const branch = entries[0] && branchText(entries[0], shown);
  const title = clip(`${plural(entries.length, 'change')}${branch || ' in NetBox'}${who && ` by ${who}`}`, 256);
  const timestamp = new Date(entries.at(-1)?.time ?? 0).toISOString();
  const embed = { title, color: COLORS.updated, timestamp, ...(branch && IN_BRANCH) };
  const lineOf = (entry: Entry): string =>
    [headline(entry), ...entry.fields.map((field) => fieldText(field, shown))].join(' · ');
  const lines = entries.length > MAX_LINES || entries.some(({ omitted }) => omitted) ? [] : entries.map(lineOf);
  if (fitting(lines, MAX_DESCRIPTION).length === entries.length)
    return { embed: { ...embed, description: lines.join('\n') } };
  return {
    embed: { ...embed, description: `${listed(summarizeCounts(entries), 1500)}\nThe file lists each change.` },
    file: fileOf(entries),
  };
}

/** One message for any number of changes, all to the live data or all in one branch. */
export function noticeOf(entries: readonly Entry[]): Notice {
  return entries[0] && entries.length === 1 ? single(entries[0]) : digest(entries);
}
