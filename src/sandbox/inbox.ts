import { EventEmitter, once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { SMTPServer, type SMTPServerDataStream, type SMTPServerSession } from 'smtp-server';

/** A mail that the test inbox has received. */
export interface Mail {
  /** The recipients of the envelope: where the mail really went. */
  to: string[];
  /** The sender of the envelope. */
  sender: string;
  /** The From header. */
  from: string;
  subject: string;
  text: string;
  html: string;
  /** The whole mail as it arrived. */
  source: string;
  /** The name that the sender logged in with. */
  login?: string;
  receivedAt: number;
}

export interface Login {
  user: string;
  password: string;
}

const smtpError = (responseCode: number, text: string): Error => Object.assign(new Error(text), { responseCode });

/** A real SMTP server on loopback that keeps what it is sent, and can be made to misbehave. */
export class Inbox extends EventEmitter<{ mail: [Mail] }> {
  readonly mails: Mail[] = [];
  /** How many mails were offered, whether or not they were taken. */
  attempts = 0;
  /** The OAuth2 access tokens that the user of its login may show in place of the password. */
  readonly accessTokens = new Set<string>();
  private server?: SMTPServer;
  private loginRefusal?: Error;
  private port = 0;
  private refusal: { code: number; left: number; text?: string } = { code: 0, left: 0 };
  private wait: number | Promise<unknown> = 0;

  constructor(private readonly login?: Login) {
    super();
  }

  /** The value for `SMTP_URL`. */
  get url(): string {
    const { login } = this;
    const credentials = login ? `${encodeURIComponent(login.user)}:${encodeURIComponent(login.password)}@` : '';
    return `smtp://${credentials}127.0.0.1:${this.port}`;
  }

  /** The mails for one address, in any letter case, oldest first. */
  to(address: string): Mail[] {
    return this.mails.filter((mail) => mail.to.some((one) => one.toLowerCase() === address.toLowerCase()));
  }

  /** Refuses recipients with an SMTP code, such as 451 or 550. Like a real server's, the refusal quotes the address, unless `text` words it. */
  refuse(code: number, times = Infinity, text?: string): void {
    this.refusal = { code, left: times, text };
  }

  /** Refuses every login with an SMTP code and a text, such as 535 and `5.7.3 Authentication unsuccessful`. */
  refuseLogins(code: number, text: string): void {
    this.loginRefusal = smtpError(code, text);
  }

  /** Holds each mail for some milliseconds, or until a promise resolves, before taking it. */
  delay(wait: number | Promise<unknown>): void {
    this.wait = wait;
  }

  /** Lifts refusals and delays. */
  accept(): void {
    this.refuse(0, 0);
    this.delay(0);
    this.loginRefusal = undefined;
  }

  /** Listens, on the same port as before if it has been stopped. */
  async start(): Promise<this> {
    if (this.server) return this;
    const { login } = this;
    this.server = new SMTPServer({
      disabledCommands: login ? ['STARTTLS'] : ['STARTTLS', 'AUTH'],
      allowInsecureAuth: true,
      disableReverseLookup: true,
      closeTimeout: 1,
      authMethods: ['PLAIN', 'LOGIN', 'XOAUTH2'],
      onAuth: ({ username, password, accessToken }, _session, done) => {
        const isProved = accessToken ? this.accessTokens.has(accessToken) : password === login?.password;
        if (isProved && username === login?.user && !this.loginRefusal) return done(null, { user: username });
        done(this.loginRefusal ?? new Error('Invalid username or password'));
      },
      onRcptTo: ({ address }, _session, done) => {
        this.attempts++;
        if (this.refusal.left-- <= 0) return done();
        done(smtpError(this.refusal.code, this.refusal.text ?? `<${address}>: Recipient address rejected`));
      },
      onData: (stream, session, done) => void this.receive(stream, session).then(() => done(), done),
    });
    // A sender that is killed resets its connection, which is no fault of the inbox's.
    this.server.on('error', () => undefined);
    const socket = this.server.listen(this.port, '127.0.0.1');
    await once(socket, 'listening');
    this.port = (socket.address() as AddressInfo).port;
    return this;
  }

  async stop(): Promise<void> {
    const { server } = this;
    this.server = undefined;
    if (server) await new Promise<void>((resolve) => server.close(resolve));
  }

  private async receive(stream: SMTPServerDataStream, { envelope, user }: SMTPServerSession): Promise<void> {
    const source = Buffer.concat((await stream.toArray()) as Buffer[]);
    // Most tests send no mail, and the parser is slow to load.
    const { simpleParser } = await import('mailparser');
    const parsed = await simpleParser(source, { skipHtmlToText: true, skipTextToHtml: true });
    await (typeof this.wait === 'number' ? sleep(this.wait, null, { ref: false }) : this.wait);
    const mail = {
      to: envelope.rcptTo.map(({ address }) => address),
      sender: envelope.mailFrom ? envelope.mailFrom.address : '',
      from: parsed.from?.text ?? '',
      subject: parsed.subject ?? '',
      text: parsed.text ?? '',
      html: parsed.html || '',
      source: source.toString(),
      login: typeof user === 'string' ? user : undefined,
      receivedAt: Date.now(),
    };
    this.mails.push(mail);
    this.emit('mail', mail);
  }
}
