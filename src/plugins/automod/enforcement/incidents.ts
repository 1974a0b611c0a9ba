/** Gathers all that one member does within a minute into one incident, and has it dealt with. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { APIButtonComponent, Guild, User } from 'discord.js';
import {
  botLacks,
  ensurePermissions,
  inBackground,
  listOf,
  MINUTE,
  moderationIncidents,
  notifyAdmins,
  quote,
  RateLimiter,
  refusalOf,
  requireService,
  SECOND,
  type Evidence,
  type IncidentSanction,
} from 'porterbot';
import { isHarsher, PERMISSION_FOR, type Response } from '../actions';
import { storeHit } from '../hits/store';
import { allowButton } from '../interaction-handlers/allow';
import type { Hit, MessageRef, RuleName } from '../post';
import type { Config } from '../schema';
import { deleteSoon } from './deletion-queue';
import { incidentText, REASONS, type IncidentFacts } from './incident-text';

const WINDOW = MINUTE;
const MOST_EVIDENCE = 2;
const MOST_BUTTONS = 4;
const REPORT: Response = { action: 'report', muteFor: 0 };

export interface Offence {
  guild: Guild;
  user: User;
  /** False for a webhook, and for someone who only may have done it. */
  isLiable: boolean;
  hits: readonly Hit[];
  /** Absent for a text that is no message. */
  message?: MessageRef;
  evidence(): Evidence;
  note?: string;
}

const open = new Map<string, OpenIncident>();
const reports = new RateLimiter(3, SECOND);

async function tellOfRefusal(guild: Guild, channelId: string, refusal: string): Promise<void> {
  if (!(await ensurePermissions(guild, ['ManageMessages'], 'delete what automod finds'))) return;
  await notifyAdmins(
    guild.id,
    `automod:delete:${channelId}`,
    `Automod could not delete in <#${channelId}>. ${refusal}`,
  );
}

class OpenIncident implements IncidentFacts {
  readonly who: string;
  readonly whys = new Map<RuleName, string>();
  readonly messages = new Map<string, { channelId: string; fate: 'left' | 'deleted' | 'stuck' }>();
  readonly notes = new Set<string>();
  response = REPORT;
  /** The harshest response since the last report. An earlier one is not repeated, since it may have been undone. */
  private due: Response | undefined;
  private isReporting = false;
  private readonly openedAt = Date.now();
  private caseNumber: number | undefined;
  private hasFailed = false;
  private readonly evidence: Evidence[] = [];
  private readonly buttons = new Map<string, APIButtonComponent>();

  constructor(
    private readonly key: string,
    private readonly guild: Guild,
    private readonly user: User,
    readonly isWatching: boolean,
  ) {
    this.who = `**${quote(user.displayName)}** (<@${user.id}>)`;
  }

  add(offence: Offence, config: Config): void {
    const { hits, message, note } = offence;
    let due = this.due ?? REPORT;
    for (const hit of hits) {
      const { action, muteFor } = config[hit.rule];
      const response = { action, muteFor };
      if (isHarsher(response, this.response)) this.response = response;
      if (offence.isLiable && isHarsher(response, due)) due = response;
      this.whys.set(hit.rule, hit.why);
      for (const one of hit.messages ?? []) this.take(one, response);
      if (message) this.take(message, response);
      const button = this.buttons.size < MOST_BUTTONS && allowButton(hit);
      if (button) this.buttons.set(button.custom_id, button);
    }
    if (note) this.notes.add(note);
    if (this.evidence.length < MOST_EVIDENCE) this.keep(offence.evidence());
    this.reportSoon(due);
  }

  private keep(evidence: Evidence): void {
    const textOf = ({ texts }: Evidence): string => JSON.stringify(texts);
    if (!this.evidence.some((kept) => textOf(kept) === textOf(evidence))) this.evidence.push(evidence);
  }

  private take({ id, channelId }: MessageRef, { action }: Response): void {
    const known = this.messages.get(id);
    if (known && known.fate !== 'left') return;
    const taken = known ?? { channelId, fate: 'left' };
    this.messages.set(id, taken);
    const channel = this.guild.channels.cache.get(channelId);
    if (this.isWatching || action === 'report' || !channel?.isTextBased()) return;

    const giveUp = async (refusal: string): Promise<void> => {
      const isTold = [...this.messages.values()].some((one) => one.channelId === channelId && one.fate === 'stuck');
      taken.fate = 'stuck';
      this.reportSoon(this.due ?? REPORT);
      if (!isTold) await tellOfRefusal(this.guild, channelId, refusal);
    };
    taken.fate = 'deleted';
    const deleted =
      botLacks(channel, ['ManageMessages']).length > 0
        ? giveUp('Give me **Manage Messages** there.')
        : deleteSoon(channel, id).catch((error: unknown) => giveUp(refusalOf(error) ?? 'Discord did not answer.'));
    inBackground('automod', deleted);
  }

  private reportSoon(due: Response): void {
    this.due = due;
    if (this.isReporting) return;
    this.isReporting = true;
    inBackground('automod', this.reportWhileDue());
  }

  private async reportWhileDue(): Promise<void> {
    try {
      // The messages that came with this one, and the rest of its own hits, belong in the first report.
      await sleep(0);
      while (this.due) {
        const wait = reports.take(this.key);
        if (wait > 0) await sleep(wait);
        const { due } = this;
        this.due = undefined;
        await this.report(due);
      }
    } finally {
      this.isReporting = false;
    }
  }

  private sanctionFor({ action, muteFor }: Response): IncidentSanction | undefined {
    if (this.isWatching || action === 'report') return undefined;
    const reason = `Automod: ${listOf([...this.whys.keys()].map((rule) => REASONS[rule]))}`;
    const duration = action === 'mute' ? muteFor : undefined;
    return { action: action === 'delete' ? 'note' : action, user: this.user, reason, duration };
  }

  private store(): Promise<void> {
    const { guild, user, openedAt, response, isWatching, caseNumber } = this;
    const messages = [...this.messages.values()];
    const details = {
      ...{ ...response, isWatching, caseNumber, rules: [...this.whys.keys()], messages: messages.length },
      channelIds: [...new Set(messages.map(({ channelId }) => channelId))],
      hasFailed: this.hasFailed || messages.some(({ fate }) => fate === 'stuck'),
    };
    return storeHit({ guildId: guild.id, at: openedAt, userId: user.id, details });
  }

  private async report(due: Response): Promise<void> {
    const { guild, key, user, evidence } = this;
    const sanction = this.sanctionFor(due);
    const { failure, recorded } = await requireService(moderationIncidents, guild.id).report({
      ...{ guild, key, window: WINDOW, userId: user.id, evidence, sanction },
      text: incidentText(this),
      buttons: [...this.buttons.values()],
    });
    this.caseNumber = recorded?.number ?? this.caseNumber;
    this.hasFailed ||= failure !== undefined;
    await this.store();
    const needed = PERMISSION_FOR[due.action];
    if (failure && needed) await ensurePermissions(guild, [needed], `${due.action} for automod`);
  }
}

/** Deals with an offence in the background. Gives whether the bot removes what was written. */
export function handleOffence(offence: Offence, config: Config): boolean {
  const { guild, user, hits } = offence;
  if (hits.length === 0) return false;
  const isWatching = config.mode === 'watch';
  const key = `automod:${guild.id}:${user.id}:${config.mode}`;
  let incident = open.get(key);
  if (!incident) {
    open.set(key, (incident = new OpenIncident(key, guild, user, isWatching)));
    setTimeout(() => open.delete(key), WINDOW).unref();
  }
  incident.add(offence, config);
  return removes(hits, config);
}

export const removes = (hits: readonly Hit[], config: Config): boolean =>
  config.mode === 'on' && hits.some(({ rule }) => config[rule].action !== 'report');
