import { fieldsUnder } from './fields';

/** A typed `config set` up to the setting's name, after any prefix or mention. */
const CONFIG_SET = /^\S{0,25}?\s*config\s+set\s+(?:--\S+\s+)*["'“]?([\w.-]+)["'”]?(?=\s)/i;

/** Whether a value that is typed after this name may be a secret, as in the slip `config set pager apiToken …`. */
export const takesSecret = (name: string): boolean => fieldsUnder(name).some(({ shape }) => shape.secret);

/** A member's text without the value that it gives to a secret setting, so that no log copies that. */
export function concealSecretSetting(text: string): string {
  const [head, name] = CONFIG_SET.exec(text) ?? [];
  return name && takesSecret(name) ? `${head} (a secret)` : text;
}
