import { database, defineSettings, plural, setting, z, type Transaction } from 'porterbot';
import { reactionSource } from '../sources';
import { MODES, type Binding } from './binding';
import { ReactionGrants } from './grants-table';

const MAX_BINDINGS = 500;

const binding = z.object({
  channelId: setting.channel({ use: 'read' }).describe("The message's channel"),
  messageId: z.string().describe("The message's id"),
  key: z.string().describe("A custom emoji's id, or else the emoji itself"),
  emoji: z.string().describe('The emoji as it is shown'),
  roleId: setting
    .role({ use: 'give', source: (entry: Binding, guildId) => reactionSource(guildId, entry), rankToRemove: false })
    .describe('The role that the reaction gives'),
  mode: z.enum(MODES).describe('Whether the role goes with the reaction, is kept, or is one of a group'),
});

const schema = z.object({
  bindings: z
    .array(binding)
    .max(MAX_BINDINGS, `A server may have ${MAX_BINDINGS} reaction roles. \`reactionrole remove\` makes room.`)
    .default([])
    .describe('The reaction roles'),
});

export const reactionSettings = defineSettings('reactionrole', schema, {
  describe: ({ bindings }) =>
    bindings.length > 0 ? [`${plural(bindings.length, 'reaction role')}: see \`reactionrole list\``] : [],
});

export const bindingsOn = (guildId: string, messageId: string): Binding[] =>
  reactionSettings.get(guildId).bindings.filter((binding) => binding.messageId === messageId);

/** Removes the bindings that match, with their recorded grants, and returns them. Roles stay. */
export async function unbind(
  guildId: string,
  matches: (binding: Binding) => boolean,
  tx?: Transaction,
): Promise<Binding[]> {
  if (!tx) return database.write(guildId, (own) => unbind(guildId, matches, own));
  const removed = await reactionSettings.update(
    guildId,
    (draft) => {
      const all = draft.bindings;
      draft.bindings = all.filter((binding) => !matches(binding));
      return all.filter(matches);
    },
    tx,
  );
  for (const { messageId, key } of removed)
    await tx.table(ReactionGrants).delete({ guildId, messageId, emojiKey: key });
  return removed;
}
