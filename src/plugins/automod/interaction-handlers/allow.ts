import type { APIButtonComponentWithCustomId } from 'discord.js';
import {
  changeSettings,
  clip,
  code,
  defineComponent,
  moderationLog,
  requireService,
  type ComponentContext,
  type ServerContext,
} from 'porterbot';
import { putOnList } from '../links/lists';
import type { Hit } from '../post';
import { settings } from '../settings';
import { allowWords } from '../words/edits';

const resolve = (context: ComponentContext & ServerContext, work: () => Promise<string>): Promise<void> =>
  requireService(moderationLog, context.guildId).resolve(context, work, { keepOtherButtons: true });

export const allowWord = defineComponent({
  id: 'automod.word',
  command: 'automod words allow',
  run: (context, word) =>
    resolve(context, async () => {
      const { removed } = await allowWords(context, [word]);
      return removed.length > 0 ? `took ${code(word)} off the word list` : `allowed ${code(word)}`;
    }),
});

export const allowDomain = defineComponent({
  id: 'automod.domain',
  command: 'automod links allow',
  run: (context, domain) =>
    resolve(context, async () => {
      await changeSettings(context, settings, (draft) => putOnList(draft.links, 'allowed', [domain]));
      return `allowed ${code(domain)}`;
    }),
});

/** What a button's id has room for. `%` and `:` take three characters there. */
const fitsButton = (value: string): boolean => value.replace(/[%:]/g, '...').length <= 80;

export function allowButton({ word, domain }: Hit): APIButtonComponentWithCustomId | undefined {
  const value = word ?? domain;
  if (value === undefined || !fitsButton(value)) return undefined;
  return (word ? allowWord : allowDomain).button({ label: `Allow ${clip(value, 30)}` }, value);
}
