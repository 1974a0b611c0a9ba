import { changeSettings, defineCommand, duration, integer, SECOND, type ServerContext } from 'porterbot';
import { LONGEST_MUTE } from '../cases/discord-actions';
import { describeWarnings, LONGEST_LAPSE, MOST_WARNINGS, settings } from '../settings';

const showRules = (context: ServerContext): Promise<void> =>
  context.reply(describeWarnings(settings.get(context.guildId)).join('\n'));

const lapse = defineCommand({
  description: 'Set how long new warnings count',
  options: {
    duration: duration({
      description: 'Leave it out for never lapsing',
      optional: true,
      min: SECOND,
      max: LONGEST_LAPSE,
    }),
  },
  examples: ['90 days'],
  async run({ duration = null }, context) {
    await changeSettings(context, settings, (draft) => (draft.warningsLapse = duration));
    await showRules(context);
  },
});

const mute = defineCommand({
  description: 'Mute members who reach a number of standing warnings',
  needs: ['ModerateMembers'],
  botNeeds: ['ModerateMembers'],
  options: {
    warnings: integer({ description: 'How many warnings', min: 1, max: MOST_WARNINGS }),
    duration: duration({ description: 'How long the mute lasts', min: SECOND, max: LONGEST_MUTE }),
  },
  examples: ['3 1h'],
  async run({ warnings, duration }, context) {
    await changeSettings(context, settings, (draft) => (draft.autoMute = { warnings, duration }));
    await showRules(context);
  },
});

const noMute = defineCommand({
  description: 'Stop muting for warnings',
  async run(_, context) {
    await changeSettings(context, settings, (draft) => (draft.autoMute = null));
    await showRules(context);
  },
});

export default defineCommand({
  description: 'Make warnings lapse, or lead to a mute',
  audience: 'admins',
  subcommands: { lapse, mute, 'no-mute': noMute },
});
