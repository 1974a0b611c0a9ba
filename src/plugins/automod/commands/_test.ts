import { defineCommand, discordNow, text } from 'porterbot';
import { describeResponse } from '../actions';
import { RULE_TITLES } from '../enforcement/incident-text';
import { withoutOwnInvites } from '../enforcement/invites';
import { newJudge } from '../enforcement/judges';
import { postOfText } from '../enforcement/read-message';
import { isExemptPlace, RULES } from '../post';
import { settings } from '../settings';
import { loadWords } from '../words/store';

export const test = defineCommand({
  description: 'Show which rule a text would break, and why',
  details: "The text is judged as an ordinary member's only message, and nothing is done about it.",
  private: true,
  options: { text: text({ description: 'A message', multiline: true }) },
  examples: ['free nitro at https://dlscord.example/gift'],
  async run(values, context) {
    const { guild, channel, user } = context;
    const config = settings.get(guild.id);
    const here = postOfText(values.text, channel, user.id, discordNow());
    const anywhere = { ...here, channelId: '', parentId: null, grandparentId: null };
    const found = newJudge(guild.id).judge(anywhere, config, await loadWords(guild.id)) ?? [];
    const hits = await withoutOwnInvites(found, guild, user.id);

    const lines = hits.map(({ rule, why }) => {
      const isExempt = isExemptPlace(config, here) || isExemptPlace(config[rule], here);
      const outcome = `I would ${describeResponse(config[rule])}${isExempt ? ', but not in this channel, which is exempt' : ''}`;
      return `**${RULE_TITLES[rule]}** would fire: ${why}. ${outcome}.`;
    });
    if (hits.length === 0) {
      const off = RULES.filter((rule) => !config[rule].enabled);
      lines.push(`No rule would fire.${off.length > 0 ? ` Switched off: ${off.join(', ')}.` : ''}`);
    } else if (config.mode !== 'on') {
      lines.push(
        config.mode === 'off'
          ? 'Automod is off, so for now nothing happens.'
          : 'Automod is watching, so for now it is only reported.',
      );
    }
    await context.reply(lines.join('\n'));
  },
});
