import { UserError } from 'porterbot/logic';
import { isHuaweiPrompt, isPrompt, isSamePrompt } from './prompt';
import { questionIn, unanswered, yesOrNo } from './questions';
import type { Login } from './target';
import { ECHO_MS, SETTLE_MS, type Terminal } from './terminal';

/** Some devices print nothing until a key is pressed. */
const SILENCE_MS = 3000;
const MAX_STEPS = 16;

/**
 * Answers what a device asks after the SSH login, and returns its prompt. A banner's line can look like a prompt too,
 * but only the prompt comes back after an empty line.
 */
export async function findPrompt(terminal: Terminal, { username = '', password }: Login): Promise<string> {
  let candidate: string | undefined;
  let hasSentPassword = false;
  const isConfirmed = (line: string): boolean => candidate !== undefined && isSamePrompt(line, candidate);

  for (let step = 0; step < MAX_STEPS; step++) {
    const { last, above } = await terminal.until('its prompt', (screen) => {
      if (isConfirmed(screen.last)) return true;
      if (isPrompt(screen.last) || questionIn(screen.last)) return SETTLE_MS;
      return (step === 0 || screen.above.some(isPrompt)) && SILENCE_MS;
    });
    if (isConfirmed(last)) return last;
    const question = questionIn(last);
    candidate = !question && isPrompt(last) ? last : undefined;
    if (!question) terminal.type('');
    else if (question === 'yes or no') terminal.type(yesOrNo(last, above.join(' ')));
    else if (question !== 'name' && question !== 'password') throw unanswered(last);
    else if (password === undefined) throw new UserError('It asks for a second login, and no password is given.');
    else if (hasSentPassword) throw new UserError(`It asks for a second login, and refused that of "${username}".`);
    else {
      hasSentPassword = question === 'password';
      terminal.type(hasSentPassword ? password : username);
    }
  }
  throw new UserError('Its prompt was not found: it keeps changing.');
}

/**
 * Enters the privileged mode, with `enable` or with Huawei's `super`, and returns the prompt there. A device without
 * such a mode keeps its prompt. Returns `undefined` if the device asks for a secret and there is none.
 */
export async function enable(terminal: Terminal, prompt: string, login: Login): Promise<string | undefined> {
  const isHuawei = isHuaweiPrompt(prompt);
  const asked = new Set<string>();
  terminal.type(isHuawei ? 'super' : 'enable');
  for (;;) {
    const { last, above } = await terminal.until('enable mode', (screen) => {
      // The old prompt may be the late answer to an empty line.
      if (isSamePrompt(screen.last, prompt)) return asked.size > 0 || ECHO_MS;
      if (screen.last === `${prompt.slice(0, -1)}#` || questionIn(screen.last)) return true;
      return isPrompt(screen.last) && ECHO_MS;
    });
    const question = questionIn(last);
    const hasFailed = isHuawei ? above.some((line) => /^Error/.test(line)) : !last.endsWith('#');
    if (question ? asked.has(question) : asked.has('password') && hasFailed)
      throw new UserError('It refused the enable secret.');
    if (!question) return last;
    asked.add(question);
    if (question === 'yes or no') terminal.type(yesOrNo(last, above.join(' ')));
    else if (question !== 'name' && question !== 'password') throw unanswered(last);
    else if (login.enableSecret === undefined) return undefined;
    else terminal.type(question === 'name' ? login.username! : login.enableSecret);
  }
}
