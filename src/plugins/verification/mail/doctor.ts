import { database, DAY, findings, type Finding, type Variable } from 'porterbot';
import { MoreThan } from 'typeorm';
import { Failures } from '../records/tables';
import { MailError } from './mail-error';
import { oauthVariables, usesOAuth } from './oauth';
import { checkServer, mailFrom, smtpUrl } from './smtp';
import { loginExposure } from './smtp-url';

const PASSWORDS_END =
  'Microsoft 365 is ending logins by password for SMTP. Set the SMTP_OAUTH variables before it refuses yours.';

async function checkLogin(): Promise<Finding> {
  try {
    await checkServer();
    return findings.fine(`The mail server lets me in${usesOAuth() ? ', with OAuth2' : ''}.`);
  } catch (error) {
    if (!(error instanceof MailError)) throw error;
    return findings.problem(error.advice ? error.message.replace('\n', ' ') : `${error.message} Check SMTP_URL.`);
  }
}

/** The variables of mail. Where members can sign in instead, `doctor` asks for none until one of them is set. */
export function mailVariables(hasSignOn: boolean): Variable[] {
  const needed = !hasSignOn || smtpUrl.isSet() || mailFrom.isSet() || usesOAuth();
  return [{ ...smtpUrl, needed }, { ...mailFrom, needed }, ...oauthVariables];
}

export async function checkMail(): Promise<Finding[]> {
  const options = smtpUrl.get();
  if (!options) return [];
  const warnings: string[] = [];
  const exposure = loginExposure(options);
  if (exposure) warnings.push(exposure);
  if (options.auth?.pass && /\.office365\.com$/i.test(options.host)) warnings.push(PASSWORDS_END);
  return [await checkLogin(), ...warnings.map(findings.warning)];
}

/** Some refusals, such as of the sender or over a quota, come only with a real mail. */
export async function checkLatestMailFailure(guildId: string): Promise<Finding[]> {
  const failure = await database.read(Failures).findOne({
    where: { guildId, failedAt: MoreThan(Date.now() - DAY) },
    order: { id: 'DESC' },
  });
  return failure ? [findings.warning(`A mail failed in the last day. ${failure.reason.replace('\n', ' ')}`)] : [];
}
