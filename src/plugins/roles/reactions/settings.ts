import { defineSettings, plural, setting, z, type Settings, type Transaction } from 'porterbot';
import { emojiKey, parseEmoji } from '../emoji';
import { reactionSource } from '../sources';
import { counterpartOf, MODES, type Binding } from './binding';
import { ReactionGrants } from './grants-table';
import { assertMayBind } from './guards';

const MAX_BINDINGS = 500;
/** Discord's limit of different reactions. */
const MAX_REACTIONS_PER_MESSAGE = 20;

const binding = z.object({
  channelId: setting.channel({ use: 'read' }).describe("The message's channel"),
  messageId: setting
    .local(z.string().regex(/^\d{1,20}$/, 'That is not the id of a message.'))
    .describe("The message's id"),
  key: z.string().describe("A custom emoji's id, or else the emoji itself"),
  emoji: z.string().describe('The emoji as it is shown'),
  roleId: setting
    .role({ use: 'give', source: (entry: Binding, guildId) => reactionSource(guildId, entry), rankToRemove: false })
    .describe('The role that the reaction gives'),
  mode: z.enum(MODES).describe('Whether the role goes with the reaction, is kept, or is one of a group'),
});

function fitsItsKey({ emoji, key }: Binding): boolean {
  const parsed = parseEmoji(emoji);
  return parsed !== undefined && emojiKey(parsed) === key;
}

const fitTheirMessages = (all: Binding[]): boolean =>
  all.every(
    ({ messageId }) => all.filter((other) => other.messageId === messageId).length <= MAX_REACTIONS_PER_MESSAGE,
  );

const schema = z.object({
  bindings: z
    .array(binding.refine(fitsItsKey, "A reaction role's `emoji` is one emoji, and its `key` is that emoji or its id."))
    .max(MAX_BINDINGS, `A server may have ${MAX_BINDINGS} reaction roles. \`reactionrole remove\` makes room.`)
    .refine((all) => all.every((one) => counterpartOf(one, all) === one), 'An emoji on a message can give one role.')
    .refine(
      fitTheirMessages,
      `Discord allows a message ${MAX_REACTIONS_PER_MESSAGE} different reactions. Use another message.`,
    )
    .default([])
    .describe('The reaction roles'),
});

export const reactionSettings: Settings<z.output<typeof schema>> = defineSettings('reactionrole', schema, {
  commands: { bindings: ['reactionrole add', 'reactionrole remove'] },
  guards: { bindings: assertMayBind },
  // The jobs read these settings, so they cannot be imported at the top.
  onChange: async (_, change, tx) => (await import('./effects')).followBindings(change, tx),
  describe: ({ bindings }) =>
    bindings.length > 0 ? [`${plural(bindings.length, 'reaction role')}: see \`reactionrole list\``] : [],
});

export const bindingsOn = (guildId: string, messageId: string): Binding[] =>
  reactionSettings.get(guildId).bindings.filter((binding) => binding.messageId === messageId);

/** Takes the bindings that match out of the draft, and returns them. */
export function takeOut(draft: { bindings: Binding[] }, matches: (binding: Binding) => boolean): Binding[] {
  const all = draft.bindings;
  draft.bindings = all.filter((binding) => !matches(binding));
  return all.filter(matches);
}

/** Removes the bindings of a message that is gone, with their recorded grants, and returns them. Roles stay. */
export async function unbind(tx: Transaction, guildId: string, messageId: string): Promise<Binding[]> {
  await tx.table(ReactionGrants).delete({ guildId, messageId });
  return reactionSettings.update(guildId, (draft) => takeOut(draft, (one) => one.messageId === messageId), tx);
}
