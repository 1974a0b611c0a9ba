/**
 * A failure in words of our own, since a mail server's answer often repeats the address. The first line says what
 * happened. A second, if there is one, tells whoever runs the bot what to do.
 */
export class MailError extends Error {
  override readonly name = 'MailError';

  constructor(
    problem: string,
    readonly isPermanent: boolean,
    readonly advice?: string,
  ) {
    super(advice ? `${problem}\n${advice}` : problem);
  }
}

/** The message of a {@link MailError} as a member should read it. */
export const withoutAdvice = (message: string): string => message.split('\n')[0] ?? '';
