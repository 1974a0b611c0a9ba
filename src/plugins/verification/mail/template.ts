import { formatDuration } from 'porterbot/logic';
import { CODE_LIFETIME } from '../code';
import { escapeHtml } from '../html';

export interface MailContent {
  subject: string;
  text: string;
  html: string;
}

/** What the placeholders of a mail stand for. */
export interface Names {
  server: string;
  user: string;
}

export const PLACEHOLDERS = ['{code}', '{server}', '{user}'];

export const DEFAULT_SUBJECT = 'Your verification code for {server}';
export const DEFAULT_TEXT = `The Discord account {user} asked to be verified in {server} with this address. Your code is:

{code}

Type it just as it is, capital and small letters included. It works once, for ${formatDuration(CODE_LIFETIME)}.

If that was not you, ignore this mail and give the code to nobody.`;

const TAKEN_SUBJECT = 'Your verification in {server}';
const TAKEN_TEXT = `The Discord account {user} asked to be verified in {server} with this address. The address already belongs to another account there, so no code was made.

If that other account is yours, run the delete command with it and try again, or ask an admin of the server.

If you did not ask for this, you need do nothing.`;

const MOVE_NOTE = `

This address already verifies another Discord account in {server}. The code moves that verification to {user}, and the other account loses its roles.`;

/**
 * Whether a template could make the code part of a link. A mail filter that follows links would hand it to the link's
 * owner, who could then prove a stranger's address and take that proof to other servers.
 */
export const joinsCode = (template: string): boolean => /\S\{code\}|\{code\}(?![.,!]?(?:\s|$))/.test(template);

/** In one pass, so that a server named `{code}` stays a name. */
const fill = (template: string, values: Record<keyof Names | 'code', string>): string =>
  template.replace(/\{(server|user|code)\}/g, (_, name: keyof typeof values) => values[name]);

function compose(subject: string, text: string, { server, user }: Names, code = ''): MailContent {
  const marked = `<strong style="font: bold 1.4em monospace; white-space: nowrap">${code}</strong>`;
  const body = fill(escapeHtml(text), { server: escapeHtml(server), user: escapeHtml(user), code: marked });
  const paragraphs = body.split(/\n{2,}/).map((paragraph) => `<p>${paragraph.replaceAll('\n', '<br>')}</p>`);
  return {
    subject: fill(subject, { server, user, code }).replace(/[\s\p{Cc}]+/gu, ' '),
    text: `${fill(text, { server, user, code })}\n`,
    html: `<!doctype html>\n<html><body style="font-family: sans-serif">\n${paragraphs.join('\n')}\n</body></html>\n`,
  };
}

export const codeMail = (
  own: { subject: string | null; text: string | null },
  names: Names,
  code: string,
  isMove = false,
): MailContent =>
  compose(own.subject ?? DEFAULT_SUBJECT, (own.text ?? DEFAULT_TEXT) + (isMove ? MOVE_NOTE : ''), names, code);

/** Tells the mailbox's owner that the address is taken, which the chat must not reveal. */
export const addressTakenMail = (names: Names): MailContent => compose(TAKEN_SUBJECT, TAKEN_TEXT, names);
