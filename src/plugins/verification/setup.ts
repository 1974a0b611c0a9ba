import { changeSettings, clip, code, listOf, protectionWarnings, UserError, type SetupStep } from 'porterbot';
import { parsePattern } from './domains';
import { postPanel } from './panel';
import { settings } from './settings';

function readDomains(text: string): string[] {
  const patterns = (text.match(/[^\s,;]+/g) ?? ['']).map((typed) => {
    const pattern = parsePattern(typed);
    if (pattern) return pattern;
    throw new UserError(
      `${code(clip(typed, 80))} is not a domain. Write it like \`uni.example\` or \`*.uni.example\`.`,
    );
  });
  return [...new Set(patterns)];
}

const roleStep: SetupStep = {
  id: 'role',
  order: 40,
  title: 'Verification',
  text: 'Members can prove an address at your university or company with a mailed code. Which role shall they get?',
  command: 'verification setup',
  picker: { kind: 'role', name: 'Verified' },
  question: {
    label: 'Which mail domains earn the role?',
    placeholder: 'uni.example *.uni.example',
    check: readDomains,
  },
  done({ id }) {
    const { roleId, domains } = settings.get(id);
    const patterns = domains.map(({ pattern }) => code(pattern));
    return roleId && `<@&${roleId}> for ${listOf(patterns, 'and', 3)}`;
  },
  async run({ id, text }, context) {
    const { warnings } = await changeSettings(context, settings, (draft) => {
      const known = new Map(draft.domains.map((rule) => [rule.pattern, rule]));
      draft.roleId = id;
      draft.domains = readDomains(text).map((pattern) => known.get(pattern) ?? { pattern, roleIds: [] });
    });
    const all = [...warnings, ...(await protectionWarnings(context.member, id, 'verification'))];
    return [
      `To keep a channel for verified members, make it private and add <@&${id}>.`,
      ...all.map((warning) => `⚠️ ${warning}`),
    ];
  },
};

const panelStep: SetupStep = {
  id: 'panel',
  order: 41,
  follows: 'role',
  title: 'Verify button',
  text: 'Where shall I post the button with which members verify? Newcomers must be able to see it.',
  command: 'verification panel',
  picker: { kind: 'channel', name: 'verify', access: 'read-only' },
  async run({ id }, context) {
    const channel = context.guild.channels.cache.get(id);
    if (!channel?.isTextBased()) throw new UserError('That channel takes no messages. Pick another.');
    await postPanel(context, channel);
    return [`The button is in <#${id}>.`];
  },
};

export const setupSteps = [roleStep, panelStep];
