import { createHash } from 'node:crypto';
import type { Guild } from 'discord.js';
import type { z } from 'zod';
import type { Transaction } from '../database/transaction';
import { UserError } from '../errors';
import type { Settings, View } from '../settings/settings';
import { withoutMarkdown } from '../text/escape';
import { addControlRole } from './control-roles';
import type { ImportPlan } from './importer';
import type { PendingSettings } from './pending-settings';
import type { Report } from './report';

/** What the importers of one run share. */
export interface ImportRun {
  guildId: string;
  guild: Guild | undefined;
  report: Report;
  settings: PendingSettings;
  steps: ((tx: Transaction) => Promise<void>)[];
  /** The hashes of the keys that earlier imports stored, and of those that this one stores. */
  earlierKeys: ReadonlySet<string>;
  keys: Set<string>;
}

/** One plugin's part of a run. */
export class PluginPlan implements ImportPlan {
  readonly guildId: string;
  readonly guild: Guild | undefined;

  constructor(
    private readonly plugin: string,
    private readonly run: ImportRun,
  ) {
    this.guildId = run.guildId;
    this.guild = run.guild;
  }

  private hashOf(key: string): string {
    return createHash('sha256').update(`${this.plugin}:${key}`).digest('hex');
  }

  add(kind: string, item: string, keys: string | readonly string[] = []): void {
    this.run.report.added.add(kind, item);
    for (const key of [keys].flat()) this.run.keys.add(this.hashOf(key));
  }

  keep(kind: string, item: string): void {
    this.run.report.kept.add(kind, item);
  }

  leaveOut(item: string, reason: string): void {
    this.run.report.leftOut.add(reason, item);
  }

  note(text: string): void {
    this.run.report.notes.add(text);
  }

  wasImported(key: string): boolean {
    return this.run.earlierKeys.has(this.hashOf(key));
  }

  parse<Schema extends z.ZodType>(item: string, schema: Schema, value: unknown): z.output<Schema> | undefined {
    const result = schema.safeParse(value, { reportInput: true });
    if (result.success) return result.data;
    const { path, input, message } = result.error.issues[0]!;
    const subject = path.length > 0 ? `Its ${path.join('.')}` : 'It';
    const isMissing = input === undefined || input === null;
    this.leaveOut(item, isMissing ? `${subject} is missing.` : `${subject} cannot be read. ${message}.`);
    return undefined;
  }

  parseEach<Schema extends z.ZodType>(item: string, schema: Schema, list: unknown): z.output<Schema>[] {
    const entries: unknown[] = list === undefined || list === null ? [] : [list].flat();
    return entries
      .map((entry, index) => this.parse(`${item} (number ${index + 1} in its list)`, schema, entry))
      .filter((entry) => entry !== undefined);
  }

  async changeSettings<T extends object>(
    kind: string,
    item: string,
    settings: Settings<T>,
    edit: (draft: T) => unknown,
  ): Promise<void> {
    const key = `${kind}:${item}`;
    try {
      if (!this.wasImported(key) && (await this.run.settings.add({ settings, edit }))) this.add(kind, item);
      else this.keep(kind, item);
      this.run.keys.add(this.hashOf(key));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.leaveOut(`${kind}, ${item}`, withoutMarkdown(error.message));
    }
  }

  settingsAfter<T extends object>(settings: Settings<T>): View<T> {
    return this.run.settings.get(settings);
  }

  addControlRole(kind: string, roleId: string): Promise<void> {
    return addControlRole(this, kind, roleId, this.plugin);
  }

  write(step: (tx: Transaction) => Promise<void>): void {
    this.run.steps.push(step);
  }
}
