import { readFile } from 'node:fs/promises';
import { fileError, listOf, UserError } from 'porterbot/logic';
import { type AnyAuthMethod, type AuthHandlerMiddleware, type ParsedKey, type Prompt, utils } from 'ssh2';
import { questionIn, unanswered, yesOrNo } from './questions';
import type { Credentials } from './target';

async function keyOf({ keyFile, passphrase, password }: Credentials): Promise<ParsedKey | undefined> {
  if (!keyFile) return undefined;
  const content = await readFile(keyFile).catch((error) => Promise.reject(fileError('read', keyFile, error)));
  const key = utils.parseKey(content, passphrase ?? password);
  if (key instanceof Error || !key.isPrivateKey()) {
    throw new UserError(`${keyFile} is not a private key in OpenSSH's or PEM form, or its passphrase is wrong.`);
  }
  return key;
}

const refused = (username: string): UserError =>
  new UserError(`Authentication failed for the user "${username}". Check the password or key.`);

/** Answers a keyboard-interactive login. The password is sent once, so that a wrong one does not lock the account. */
function keyboardInteractive(
  username: string,
  password: string | undefined,
  fail: (error: unknown) => void,
): AnyAuthMethod {
  let askedForPassword: string | undefined;
  function answerTo({ prompt, echo }: Prompt, instructions: string): string {
    const question = questionIn(prompt);
    if (question === 'yes or no') return yesOrNo(prompt, instructions);
    if (question === 'name') return username;
    // A hidden answer is the password, in whatever language it is asked for.
    if (question ? question !== 'password' : echo) throw unanswered(prompt);
    if (password === undefined) throw new UserError('It asks for a password, and none is given.');
    if (askedForPassword !== undefined) throw askedForPassword === prompt ? refused(username) : unanswered(prompt);
    askedForPassword = prompt;
    return password;
  }
  return {
    type: 'keyboard-interactive',
    username,
    prompt(_name, instructions, _language, prompts, finish) {
      try {
        finish(prompts.map((prompt) => answerTo(prompt, instructions)));
      } catch (error) {
        fail(error);
      }
    },
  };
}

/**
 * Tries each way to log in that the server names, once: the key first, since the password may be its passphrase.
 * A server that wants two of them names the second after the first. `fail` is told why none was enough.
 */
export async function authHandlerFor(
  credentials: Credentials & { username: string },
  fail: (error: unknown) => void,
): Promise<AuthHandlerMiddleware> {
  const { username, password } = credentials;
  const key = await keyOf(credentials);
  const untried = new Set<AnyAuthMethod>();
  if (key) untried.add({ type: 'publickey', username, key });
  if (password !== undefined) untried.add({ type: 'password', username, password });
  untried.add(keyboardInteractive(username, password, fail));
  let latest: AnyAuthMethod | undefined;
  let isHalfway = false;

  return (named, isPartialSuccess, next) => {
    if (!named) return next({ type: 'none', username });
    isHalfway ||= isPartialSuccess;
    const wanted = named.filter(Boolean);
    const hasFailed = latest !== undefined && !isPartialSuccess;
    latest = [...untried].find(({ type }) => !wanted.length || wanted.includes(type));
    if (latest && !(hasFailed && password === undefined)) {
      untried.delete(latest);
      return next(latest);
    }
    if (hasFailed) return fail(refused(username));
    const lacking = listOf([...new Set(wanted.map((type) => (type === 'publickey' ? 'a key' : 'a password')))], 'or');
    fail(new UserError(`It asks for ${lacking}${isHalfway ? ' as a second step' : ''}, and none is given.`));
  };
}
