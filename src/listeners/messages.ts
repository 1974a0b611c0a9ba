import { Events } from '@sapphire/framework';
import { screenMessage } from '../lib/access/screen';
import { receive, runUnprefixed, runUnrecognised } from '../lib/command/router';
import { counters } from '../lib/log/counters';
import { defineListener } from '../lib/plugins/listeners';

export const created = defineListener(Events.MessageCreate, (message) => {
  if (message.system) return undefined;
  const withheld = screenMessage(message);
  if (message.author.bot || message.webhookId) return withheld;
  counters.messages++;
  if (withheld instanceof Promise) return withheld.then((isSo) => isSo || receive(message));
  return withheld || receive(message);
});

export const updated = defineListener(Events.MessageUpdate, (before, message) =>
  message.partial || message.system ? undefined : screenMessage(message, before),
);

// Sapphire emits these events when it finds no command, but one of Porter's own ways of calling one may still apply.
export const nonPrefixed = defineListener(Events.NonPrefixedMessage, runUnprefixed);
export const mentionOnly = defineListener(Events.MentionPrefixOnly, runUnrecognised);
export const unknown = defineListener(Events.UnknownMessageCommand, ({ message }) => runUnrecognised(message));
export const nameless = defineListener(Events.UnknownMessageCommandName, ({ message }) => runUnrecognised(message));
