import { boolean } from '../lib/command/options/plain';
import { defineCommand } from '../lib/command/definition';
import { hasPublicUrl, isListening, publicUrl } from '../lib/environment/public-url';
import { UserError } from '../lib/errors';
import { formatDuration } from '../lib/text/duration';

const LOCAL_ONLY =
  'It works only on the machine that runs me. To open the console from elsewhere, whoever runs the bot puts a ' +
  'reverse proxy before `HTTP_PORT` and sets `PUBLIC_URL` to its address. `docs/console.md` has an example.';

const UNENCRYPTED =
  '⚠️ `PUBLIC_URL` does not use HTTPS, so others on the network can read what you do, and act as you.';

function caveat(): string[] {
  if (!hasPublicUrl()) return [LOCAL_ONLY];
  return publicUrl('/').protocol === 'https:' ? [] : [UNENCRYPTED];
}

export default defineCommand({
  description: 'Get a private link to the web console',
  details: 'The link works once. In the console you can do what your commands can, and no more.',
  audience: 'anyControllers',
  private: true,
  replaceable: true,
  options: {
    signOut: boolean({ description: 'End your sessions in every browser instead', flag: true, default: false }),
  },
  async run({ signOut }, context) {
    const { createLink, endAllSessions, LIFETIMES } = await import('../console/sessions');
    const holder = { guildId: context.guildId, userId: context.user.id };
    if (signOut) {
      await endAllSessions(holder);
      return context.reply("You are signed out of this server's console in every browser.");
    }
    if (!isListening() && !hasPublicUrl()) {
      throw new UserError('The console is closed, as `HTTP_PORT` is taken. Whoever runs the bot can set a free one.');
    }
    // The token follows the #, which browsers and link previews do not send, so fetching the link does not spend it.
    const link = `${publicUrl('/console/').href}#token=${await createLink(holder)}`;
    const terms = `It signs in as you, so keep it to yourself. It works once, within ${formatDuration(LIFETIMES.link)}.`;
    await context.replyPrivately([`**[Open the console](<${link}>)**`, terms, ...caveat()].join('\n'));
  },
});
