import { isDeepStrictEqual } from 'node:util';
import { changeManySettings, type SettingsChanger, type SettingsEdit } from '../access/change-settings';
import { database } from '../database/database';
import type { Transaction } from '../database/transaction';
import { UserError } from '../errors';
import { asAuthor } from '../settings/author';
import { changesBetween } from '../settings/changes';
import type { Settings, View } from '../settings/settings';
import { assertFitsSchema } from '../settings/validate';
import { filledIn } from '../settings/values';

/** What `config history` calls an import. */
export const IMPORT_WAY = 'porterbot import';
const NEEDS_DISCORD = 'Checking it takes Discord, which I could not ask. Import again once I can.';

/** The changes of settings that an import has checked and not yet stored. Without `by`, Discord cannot be asked. */
export class PendingSettings {
  /** What the guards have warned of, such as a role that is above the bot's. */
  warnings: string[] = [];
  private readonly edits: SettingsEdit[] = [];
  private readonly values = new Map<string, object>();

  constructor(
    private readonly guildId: string,
    private readonly by?: SettingsChanger,
  ) {}

  get<T extends object>(settings: Settings<T>): View<T> {
    return (this.values.get(settings.name) as View<T> | undefined) ?? settings.get(this.guildId);
  }

  /** Accepts an edit and says whether it changes anything, or throws the refusal of a bound or a guard. */
  async add(change: SettingsEdit): Promise<boolean> {
    const { settings } = change;
    const before = this.get(settings);
    const draft = structuredClone(before);
    await change.edit(draft);
    const after = filledIn(settings, draft);
    if (isDeepStrictEqual(after, structuredClone(before))) return false;
    if (this.by) {
      this.warnings = (await changeManySettings(this.by, [...this.edits, change], { dryRun: true })).warnings;
    } else {
      const { added, guardedFields } = changesBetween(settings, this.guildId, before, after);
      if (added.length + guardedFields.length > 0) throw new UserError(NEEDS_DISCORD);
      if (settings.schema) assertFitsSchema(settings.name, settings.schema, before, after);
    }
    this.edits.push(change);
    this.values.set(settings.name, after);
    return true;
  }

  /** Stores the changes, and runs `inWrite` in the same transaction. */
  async store(inWrite: (tx: Transaction) => Promise<void>): Promise<void> {
    if (this.by) return void (await changeManySettings(this.by, this.edits, { inWrite }));
    await database.write(this.guildId, async (tx) => {
      await asAuthor({ userId: null, way: IMPORT_WAY }, async () => {
        for (const { settings, edit } of this.edits) await settings.update(this.guildId, edit, tx);
      });
      await inWrite(tx);
    });
  }
}
