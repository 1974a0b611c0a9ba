import { ChannelType, ComponentType, type APIEmbed, type APISelectMenuComponent, type GuildMember } from 'discord.js';
import { setupControl } from '../interaction-handlers/setup';
import { refusalToUse } from '../lib/command/catalog';
import type { ServerContext } from '../lib/command/context';
import { row } from '../lib/components/component';
import { findingsInChat, headlineOf, lineOf } from '../lib/doctor/report';
import type { RichMessage } from '../lib/messages/outgoing';
import type { SetupPicker } from '../lib/plugins/setup-step';
import { existingFor, obstacleToMaking } from '../lib/setup/make';
import { refusalToTake, stepsIn, type StepState } from '../lib/setup/steps';
import { clip } from '../lib/text/phrases';

/** Two descriptions have to fit in Discord's 6,000 characters for a message's embeds. */
const MAX_DESCRIPTION_LENGTH = 2900;

/** Written out, such a link takes six lines on a phone. */
const GRANT_LINK = /(?<!\\)<(https:\/\/discord\.com\/oauth2\/[^\s>]+)>/g;

const MARKS = { done: '✅', skipped: '⏭️', open: '⬜' };

const embedOf = (title: string, lines: readonly string[]): APIEmbed => ({
  title: clip(title, 100),
  description: clip(lines.join('\n').replace(GRANT_LINK, '[the invite link]($1)'), MAX_DESCRIPTION_LENGTH),
});

/** What a step has set up is shown only to those who may take it. */
function checklist(member: GuildMember, all: readonly StepState[], notes: readonly string[]): string[] {
  const lines = all.map((one) => {
    const { step, state, summary } = one;
    const detail = state === 'skipped' ? 'skipped' : !refusalToTake(member, one) && summary;
    return `${MARKS[state]} ${step.title}${detail ? `: ${detail}` : ''}`;
  });
  return [...lines, ...(notes.length > 0 ? ['', ...notes] : [])];
}

function pickerOf(key: string, { kind }: SetupPicker): APISelectMenuComponent {
  const common = { custom_id: setupControl.customId('pick', key), placeholder: `Pick a ${kind}` };
  if (kind === 'role') return { type: ComponentType.RoleSelect, ...common };
  const types = [ChannelType.GuildText, ChannelType.GuildAnnouncement];
  return { type: ComponentType.ChannelSelect, channel_types: types, ...common };
}

/** The text and the controls of a step. */
function questionOf(member: GuildMember, current: StepState): [string[], RichMessage['components']] {
  const { key, step } = current;
  const { text, picker, button = 'Set up' } = step;
  const skip = setupControl.button({ label: 'Skip' }, 'skip', key);
  const refusal = refusalToTake(member, current);
  if (refusal) return [[text, '', refusal], [row(skip)]];
  if (!picker) return [[text], [row(setupControl.button({ label: button, style: 'Primary' }, 'pick', key), skip)]];
  const exists = existingFor(member, picker) !== undefined;
  const obstacle = exists ? undefined : obstacleToMaking(member, picker);
  const label = clip(`${exists ? 'Use' : 'Make'} ${picker.kind === 'role' ? '@' : '#'}${picker.name}`, 80);
  // The button stays beside an obstacle, so that it works as soon as the permission has been given.
  const make = setupControl.button({ label, style: obstacle ? 'Secondary' : 'Primary' }, 'make', key);
  return [
    [text, ...(obstacle ? ['', obstacle] : [])],
    [row(pickerOf(key, picker)), row(make, skip)],
  ];
}

async function lastPage(
  { member, responder }: ServerContext,
  all: readonly StepState[],
  notes: readonly string[],
): Promise<RichMessage> {
  const finished = embedOf('Set-up is finished', checklist(member, all, notes));
  if (refusalToUse(member, 'doctor')) return { embeds: [finished] };
  // Some checks block the process, which could make the usual deferral miss Discord's three seconds.
  await responder?.defer();
  const found = await findingsInChat(member);
  const faults = found.filter(({ level }) => level !== 'fine').map(lineOf);
  const buttons = [
    setupControl.button({ label: 'Check again' }, 'check'),
    ...(all.some(({ state }) => state === 'skipped')
      ? [setupControl.button({ label: 'Do skipped steps' }, 'reopen')]
      : []),
  ];
  const onward = '`doctor` lists every check, `config get` every setting, and `help` all that I do.';
  return {
    embeds: [finished, embedOf(`Doctor: ${headlineOf(found)}`, [...faults, onward])],
    components: [row(...buttons)],
  };
}

/** The first step that is neither done nor skipped, or else what `doctor` finds. `notes` are about the last step. */
export async function nextPage(context: ServerContext, notes: readonly string[] = []): Promise<RichMessage> {
  const all = stepsIn(context.guild);
  const current = all.find(({ state }) => state === 'open');
  if (!current) return lastPage(context, all, notes);
  const [lines, components] = questionOf(context.member, current);
  const question = {
    ...embedOf(current.step.title, lines),
    footer: { text: 'You can leave. /setup goes on from here.' },
  };
  return { embeds: [embedOf('Set-up', checklist(context.member, all, notes)), question], components };
}
