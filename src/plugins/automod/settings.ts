import { isDeepStrictEqual } from 'node:util';
import { defineSettings, type Settings } from 'porterbot';
import { describeRules, MODES } from './describe';
import { commands, guards } from './guards';
import { schema, type AutomodSettings, type Config } from './schema';

const mirroredPart = ({ mode, words, exemptModerators, exemptRoles, exemptChannels }: Config): unknown => [
  ...[mode, words],
  ...[exemptModerators, exemptRoles, exemptChannels],
];

export const settings: Settings<AutomodSettings> = defineSettings('automod', schema, {
  commands,
  guards,
  describe: (config) => (config.mode === 'off' ? [] : [MODES[config.mode], ...describeRules(config)]),
  async onChange(_, { by, before, after }, tx) {
    if (!before.words.mirror && !after.words.mirror) return;
    if (isDeepStrictEqual(mirroredPart(before), mirroredPart(after))) return;
    // The job reads these settings, so it cannot be imported at the top.
    const { mirrorJob } = await import('./words/mirror');
    await mirrorJob.enqueue(tx, null, { guildId: by.member.guild.id });
  },
});

export const modeIn = (guildId: string): Config['mode'] => settings.get(guildId).mode;
