import { setTimeout as sleep } from 'node:timers/promises';
import {
  ApplicationCommandOptionType,
  type ApplicationCommandOptionChoiceData,
  type AutocompleteInteraction,
} from 'discord.js';
import { refusalOf } from '../discord/errors';
import { logBug } from '../log/log';
import { clip } from '../text/phrases';
import { typedName, type Options, type Suggestion } from './options/option';

/** Autocomplete cannot be deferred, and Discord allows it three seconds. */
const TIMEOUT_MS = 2300;

/**
 * The candidates that contain the typed text. Those that start with it come first.
 *
 * @example
 * suggest: (typed) => matching(['red', 'green'], typed)
 */
export function matching(candidates: Iterable<string>, typed: string): string[] {
  const wanted = typed.trim().toLowerCase();
  const [starting, holding]: [string[], string[]] = [[], []];
  for (const candidate of candidates) {
    const at = candidate.toLowerCase().indexOf(wanted);
    if (at >= 0) (at === 0 ? starting : holding).push(candidate);
    if (starting.length >= 25) break;
  }
  return [...starting, ...holding].slice(0, 25);
}

function choicesOf(suggestions: readonly Suggestion[], isNumber: boolean): ApplicationCommandOptionChoiceData[] {
  return suggestions
    .map((suggestion) => (typeof suggestion === 'string' ? { name: suggestion, value: suggestion } : suggestion))
    .filter(({ name, value }) => name.trim() !== '' && value !== '' && value.length <= 100)
    .slice(0, 25)
    .map(({ name, value }) => ({ name: clip(name, 100), value: isNumber ? Number(value) : value }));
}

export async function suggestFor(options: Options, interaction: AutocompleteInteraction): Promise<void> {
  const { name, value, type } = interaction.options.getFocused(true);
  const option = Object.entries(options).find(([key]) => typedName(key) === name)?.[1];
  const { user, guild } = interaction;
  const typed = (key: string): string | undefined => interaction.options.get(typedName(key))?.value?.toString();
  const asker = { user, guild, member: guild?.members.cache.get(user.id) ?? null, typed };
  const asked = (async () => (await option?.suggest?.(String(value), asker)) ?? [])().catch((error: unknown) => {
    if (refusalOf(error) === undefined) logBug(`autocomplete for ${interaction.commandName}`, error);
    return [];
  });
  const suggestions = await Promise.race([asked, sleep(TIMEOUT_MS, [], { ref: false })]);
  await interaction.respond(choicesOf(suggestions, type !== ApplicationCommandOptionType.String));
}
