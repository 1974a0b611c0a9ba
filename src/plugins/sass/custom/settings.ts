import { defineSettings, setting, z } from 'porterbot';

export const MAX_ALIASES = 500;

const schema = z.object({
  aliases: setting.internal(z.array(z.object({ name: z.string(), line: z.string() })).default([])),
  /** The commands that are by default only for controllers, as they were only for staff in another bot. */
  restricted: setting.internal(z.array(z.string()).default([])),
});

export type CommandSettings = z.output<typeof schema>;

/** What a server's own commands have beside their replies. It is internal, so that only an admin can add an alias. */
export const commandSettings = defineSettings('sass.commands', schema);

/** Drops the alias of that name, and the restriction on a command that has been removed. */
export async function forgetCommand(guildId: string, name: string): Promise<void> {
  const { aliases, restricted } = commandSettings.get(guildId);
  if (!restricted.includes(name) && !aliases.some((alias) => alias.name === name)) return;
  await commandSettings.update(guildId, (draft) => {
    draft.aliases = draft.aliases.filter((alias) => alias.name !== name);
    draft.restricted = draft.restricted.filter((other) => other !== name);
  });
}
