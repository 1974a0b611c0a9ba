import { createHash } from 'node:crypto';
import type { GuildMember } from 'discord.js';
import type { RouteAnswer } from 'porterbot';
import { escapeHtml } from '../html';
import type { Provider } from './providers';

const STYLE = `
:root { color-scheme: light dark; --back: #f2f3f5; --card: #fff; --text: #1e1f22; --faint: #55585f }
@media (prefers-color-scheme: dark) { :root { --back: #1e1f22; --card: #2b2d31; --text: #f2f3f5; --faint: #b5bac1 } }
body { margin: 0; padding: 1rem; background: var(--back); color: var(--text); font: 1rem/1.5 system-ui, sans-serif }
main { max-width: 28rem; margin: 6vh auto; padding: 1.5rem; border-radius: .75rem; background: var(--card); overflow-wrap: anywhere }
h1 { margin-top: 0; font-size: 1.4rem; line-height: 1.3 }
small { display: block; color: var(--faint); font-size: .875rem }
.account { padding: .75rem 1rem; border-radius: .5rem; background: var(--back) }
.account strong { font-size: 1.2rem }
button, a { display: block; box-sizing: border-box; width: 100%; margin: 1rem 0; padding: .75rem; border: 0; border-radius: .5rem;
  background: #4752c4; color: #fff; font: inherit; font-weight: 600; text-align: center; text-decoration: none; cursor: pointer }
:focus-visible { outline: 3px solid var(--text); outline-offset: 2px }`;

const STYLE_HASH = createHash('sha256').update(STYLE).digest('base64');

/** The address holds a secret, so it is neither cached nor passed on, and no other site may frame the page. */
export const PRIVATE_HEADERS = {
  'cache-control': 'no-store',
  'referrer-policy': 'no-referrer',
  'content-security-policy': `default-src 'none'; style-src 'sha256-${STYLE_HASH}'; base-uri 'none'; frame-ancestors 'none'`,
  'x-content-type-options': 'nosniff',
  'x-robots-tag': 'noindex',
};

/** The title names nobody, since a link preview shows it. */
const page = (status: number, heading: string, html: string): RouteAnswer => ({
  status,
  headers: { ...PRIVATE_HEADERS, 'content-type': 'text/html; charset=utf-8' },
  body: `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Discord verification</title><style>${STYLE}</style>
<main><h1>${escapeHtml(heading)}</h1>
${html}
</main></html>
`,
});

const paragraphs = (texts: readonly string[]): string => texts.map((text) => `<p>${escapeHtml(text)}</p>`).join('\n');

/** The user name is unique on Discord, and a display name is not, so that is left out. */
const account = ({ user }: GuildMember): string =>
  `<p class="account"><small>Discord account</small> <strong>${escapeHtml(user.username)}</strong> <small>Id ${user.id}</small></p>`;

/** Names the account that will be verified. Only its form leads on. */
export function confirmPage(
  member: GuildMember,
  providers: readonly Provider[],
  key: string,
  notes: string[],
): RouteAnswer {
  const buttons = providers.map(
    ({ prefix, name }) => `<button name="provider" value="${prefix}">Sign in with ${escapeHtml(name)}</button>`,
  );
  const warning =
    'Go on only if this account is yours. If somebody sent you this link, close the page: they would be verified as you.';
  return page(
    200,
    `Verify in ${member.guild.name}`,
    `${account(member)}
${paragraphs([warning, ...notes])}
<form method="post"><input type="hidden" name="key" value="${key}">${buttons.join('')}</form>
<small>The bot never sees your password. It keeps your address and your account's id only as hashes, and which of your groups carry a role here. /delete in the server erases them.</small>`,
  );
}

export const resultPage = (member: GuildMember, heading: string, texts: readonly string[]): RouteAnswer =>
  page(200, heading, `${account(member)}\n${paragraphs(texts)}`);

export const refusalPage = (status: number, heading: string, text: string, retryLink?: string): RouteAnswer =>
  page(status, heading, paragraphs([text]) + (retryLink ? `<a href="${escapeHtml(retryLink)}">Try again</a>` : ''));
