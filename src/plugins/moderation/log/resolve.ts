import { ComponentType, RESTJSONErrorCodes as Code, type APIButtonComponent, type Message } from 'discord.js';
import {
  botLacks,
  clip,
  database,
  isDiscordError,
  MINUTE,
  row,
  timestamp,
  UserError,
  type ModerationLog,
} from 'porterbot';
import { claimIncident, releaseIncident } from '../incidents/claims';
import { labelOfUser } from '../user-label';
import { inTurnForEntry } from './incident-entry';

const LONGEST_CONTENT = 2000;
const LONGEST_OUTCOME = 300;
const TOO_LATE = 'Another moderator has dealt with that already.';

const buttonsOf = ({ components }: Message): APIButtonComponent[] =>
  components
    .flatMap((part) => (part.type === ComponentType.ActionRow ? part.components : []))
    .flatMap((part) => (part.type === ComponentType.Button ? [part.toJSON()] : []));

const customIdOf = (button: APIButtonComponent): string | undefined =>
  'custom_id' in button ? button.custom_id : undefined;

/** An interaction holds the entry as it was at the press, and another moderator may have changed it since. */
const latestOf = (message: Message<true>): Promise<Message> =>
  botLacks(message.channel, ['ReadMessageHistory']).length > 0 ? Promise.resolve(message) : message.fetch();

async function showOutcome(entry: Message, line: string, buttons: APIButtonComponent[]): Promise<void> {
  const content = [clip(entry.content, LONGEST_CONTENT - line.length - 1), line].filter(Boolean).join('\n');
  const components = buttons.length > 0 ? [row(...buttons)] : [];
  try {
    // Not `context.update`, which would drop the files that hold long evidence.
    await entry.edit({ content, components, allowedMentions: { parse: [] } });
  } catch (error) {
    // The entry was deleted while the work was being done.
    if (!isDiscordError(error, Code.UnknownMessage)) throw error;
  }
}

export const resolveEntry: ModerationLog['resolve'] = ({ guildId, user, interaction }, work, options = {}) => {
  const message = interaction.isCommand() ? null : interaction.message;
  if (!message?.inGuild())
    throw new TypeError('Only a button of a log entry, or a modal that it opened, resolves one.');
  const pressed = interaction.isMessageComponent() ? interaction.customId : undefined;
  const key = `moderation.entry:${message.id}:${options.keepOtherButtons ? pressed : ''}`;

  return inTurnForEntry(message.id, async () => {
    const entry = await latestOf(message);
    const buttons = buttonsOf(entry);
    const others = buttons.filter((button) => pressed === undefined || customIdOf(button) !== pressed);
    if (buttons.length === 0 || (pressed !== undefined && others.length === buttons.length))
      throw new UserError(TOO_LATE);
    // The claim stops another process, and a second press where the entry cannot be read again.
    if (!(await database.write(guildId, (tx) => claimIncident(tx, { guildId, key, window: MINUTE })))) {
      throw new UserError(TOO_LATE);
    }
    let outcome: string;
    try {
      outcome = await work();
    } catch (error) {
      await releaseIncident(guildId, key);
      throw error;
    }
    const line = `✅ ${labelOfUser(user)} ${clip(outcome, LONGEST_OUTCOME)}, ${timestamp(Date.now(), 'f')}.`;
    await showOutcome(entry, line, options.keepOtherButtons ? others : []);
  });
};
