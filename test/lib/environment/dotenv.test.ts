import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'porter-env-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Loads the file into an environment that has only LOG_LEVEL. */
function load(contents: string | Buffer) {
  const env: NodeJS.ProcessEnv = { LOG_LEVEL: 'warn' };
  writeFileSync(join(folder, '.env'), contents);
  jest.replaceProperty(process, 'env', env);
  let logged = '';
  const warn = (warning: string) => (logged += warning);
  jest.isolateModules(() =>
    jest.requireActual('../../../src/lib/environment/dotenv').loadDotenv(join(folder, '.env'), warn),
  );
  jest.restoreAllMocks();
  return { env, logged };
}

const clean = 'MAIL_FROM="Café <bot@club.example>"\n\n# A comment\nexport HTTP_PORT = 81\nLOG_LEVEL=debug\n';

test.each([
  ['UTF-8', Buffer.from(clean)],
  ['UTF-8 with a mark and CRLF', Buffer.from(`\ufeff${clean.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
  ['UTF-16 without a mark, big-endian', Buffer.from(clean, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(clean, 'latin1')],
  ['UTF-8 with a comment in Windows-1252', Buffer.concat([Buffer.from(clean), Buffer.from('# Café', 'latin1')])],
  ['small letters', Buffer.from(clean.replace('HTTP_PORT', 'http_port'))],
])('.env is read as %s, and the environment wins', (_, bytes) => {
  const { env, logged } = load(bytes);
  expect([env.MAIL_FROM, env.HTTP_PORT, env.LOG_LEVEL, logged]).toEqual(['Café <bot@club.example>', '81', 'warn', '']);
});

test.each(['SMTP_URL=smtp://u:abc#def@host', 'export smtp_url = abc#def\r', 'SMTP_URL=#def', 'SMTP_URL="abc#def'])(
  'a # that cuts %j short is named, without the value',
  (line) => {
    const { logged } = load(`${line}\n`);
    expect(logged).toMatch(/^SMTP_URL in `.env` is read only up to its #.*single quotes/);
    expect(logged).not.toMatch(/abc|def/);
  },
);

test.each([
  ["A='abc#def'", 'abc#def'],
  ['A="abc"# a comment', 'abc'],
  ['A=abc # a comment', 'abc'],
  ['A= # a comment', ''],
  ['#A=abc#def', undefined],
  ['LOG_LEVEL=debug#overridden', undefined],
])('%j needs no warning', (line, value) => {
  const { env, logged } = load(line);
  expect([env.A, logged]).toEqual([value, '']);
});
