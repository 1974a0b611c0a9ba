import type { APIActionRowComponent, APIComponentInMessageActionRow, GuildMember } from 'discord.js';
import { defineComponent, formatDuration, listOf, quote, row, UserError } from 'porterbot';
import { answerStep, begin } from '../dialog';
import { assertMayVerify } from '../flow';
import { memberKeyOf } from '../proofs';
import { LINK_LIFETIME } from '../records/sign-ins';
import { settings } from '../settings';
import { linkButton, offersSignOn, providersFor } from '../sign-on/link';

/** A new link for the member, followed by a sentence on any other way. Nobody else may see this message. */
export async function signInMessage(
  member: GuildMember,
  otherWay = '',
): Promise<{ content: string; components: APIActionRowComponent<APIComponentInMessageActionRow>[] }> {
  const names = providersFor(member.guild.id).map(({ name }) => `**${quote(name)}**`);
  const terms = `The link is for you alone, and works once, for ${formatDuration(LINK_LIFETIME)}.`;
  return {
    content: `Sign in with ${listOf(names, 'or')}. ${terms}\n${otherWay}`.trim(),
    components: [row(await linkButton(memberKeyOf(member)))],
  };
}

export const signInButton = defineComponent({
  id: 'verification.sign-in',
  command: 'verify',
  run: (context) =>
    answerStep(context, 'verify', async (member) => {
      if (!offersSignOn(member.guild.id))
        throw new UserError('Signing in is not offered here any more. Run `/verify`.');
      const done = await begin(member, context);
      if (!done) return signInMessage(member);
      if (settings.get(member.guild.id).claims.length === 0) return { content: done };
      assertMayVerify(member);
      return signInMessage(member, `${done} Signing in again brings the roles for your groups up to date.`);
    }),
});
