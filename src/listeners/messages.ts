import { Events } from '@sapphire/framework';
import { receive, runUnrecognised } from '../lib/command/router';
import { counters } from '../lib/log/counters';
import { defineListener } from '../lib/plugins/listeners';

export const created = defineListener(Events.MessageCreate, (message) => {
  if (message.author.bot || message.webhookId || message.system) return;
  counters.messages++;
  receive(message);
});

// Each of these events is Sapphire finding no command, where Porter's own ways of calling one may still apply.
export const nonPrefixed = defineListener(Events.NonPrefixedMessage, runUnrecognised);
export const mentionOnly = defineListener(Events.MentionPrefixOnly, runUnrecognised);
export const unknown = defineListener(Events.UnknownMessageCommand, ({ message }) => runUnrecognised(message));
export const nameless = defineListener(Events.UnknownMessageCommandName, ({ message }) => runUnrecognised(message));
