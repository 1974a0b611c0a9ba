import { smtpUrl } from '../../../../src/plugins/verification/mail/smtp';
import { loginExposure } from '../../../../src/plugins/verification/mail/smtp-url';

function read(url: string) {
  process.env.SMTP_URL = url;
  return smtpUrl.require();
}

afterAll(() => delete process.env.SMTP_URL);

test.each([
  ['smtps://mail.example', { host: 'mail.example', secure: true }],
  ['smtp://[::1]:25', { host: '::1', port: 25, secure: false }],
  ['smtp://mail.example:465?secure=true', { secure: true }],
  ['smtp://mail.example?requiretls=yes', { requireTLS: true }],
  ['smtp://mail.example?ignoreTLS=no', { ignoreTLS: false }],
  ['smtps://mail.example?tls.rejectUnauthorized=false', { tls: { rejectUnauthorized: false } }],
  ['smtp://mail.example?socketTimeout=5000&name=club.example', { socketTimeout: 5000, name: 'club.example' }],
  ['smtp://bot%40club.example:50%25@mail.example', { auth: { user: 'bot@club.example', pass: '50%' } }],
  ['smtp://bot:50%off@mail.example', { auth: { user: 'bot', pass: '50%off' } }],
])('%s is honoured', (url, options) => {
  expect(read(url)).toMatchObject(options);
});

test.each([
  ['smtp://mail.example?starttls=required', '"starttls"'],
  ['smtp://mail.example?debug=true', '"debug"'],
  ['smtp://mail.example?requireTLS=ture', 'requireTLS should be true or false'],
  ['smtp://mail.example?requireTLS=true&requireTLS=false', 'twice'],
  ['smtp://mail.example?requireTLS=true&ignoreTLS=true', 'Keep one'],
  ['smtps://mail.example?secure=false', 'both smtps:// and secure=false'],
  ['smtps://mail.example?tls.ca=/no/such.pem', 'tls.ca should be PEM'],
  ['smtp://mail.example:25?port=587', 'two different ports'],
])('%s is refused', (url, cause) => {
  expect(() => read(url)).toThrow(cause);
});

test.each([
  ['smtp://bot:secret@mail.example:587', expect.stringContaining('in clear')],
  ['smtp://bot:secret@mail.example?ignoreTLS=true', expect.stringContaining('because of ignoreTLS')],
  ['smtps://bot:secret@mail.example?tls.rejectUnauthorized=false', expect.stringContaining('not checked')],
  ['smtp://bot:secret@mail.example?requireTLS=true', undefined],
  ['smtps://bot:secret@mail.example', undefined],
  ['smtp://mail.example', undefined],
])('whether the login of %s can be read', (url, exposure) => {
  expect(loginExposure(read(url))).toEqual(exposure);
});
