import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { databaseTlsOf, unusedParameters } from '../../../src/lib/environment/database-tls';
import { redact } from '../../../src/lib/environment/redact';
import { variables } from '../../../src/lib/environment/variables';

const folder = mkdtempSync(join(tmpdir(), 'porter-tls-'));
afterAll(() => rmSync(folder, { recursive: true }));
const [pem, PEM] = [join(folder, 'ca.pem'), Buffer.from('-----BEGIN CERTIFICATE-----')];
writeFileSync(pem, PEM);

function read(text: string): URL {
  process.env.DATABASE_URL = text;
  return variables.databaseUrl.require();
}

const tlsOf = (query: string) => databaseTlsOf(read(`mariadb://u:p@db.example/porter?${query.replaceAll('PEM', pem)}`));

test.each([
  ['100%sure', '100%sure'],
  ['ends-in%', 'ends-in%'],
  ['not%bad-utf8', 'not%bad-utf8'],
  ['half%40and%zz', 'half%40and%zz'],
  ['p@ss:w^rd%!', 'p@ss:w^rd%!'],
  ['p%40ss%2Fword%25', 'p@ss/word%'],
])('the password %s is read as %s, and kept out of the log', (typed, meant) => {
  const url = read(`mariadb://me%40club:${typed}@db.example/porter`);
  expect([url.username, url.password, url.host].map(decodeURIComponent)).toEqual(['me@club', meant, 'db.example']);
  expect(redact(`It was ${meant}.`)).toBe('It was [secret].');
});

test.each(['pa/ss', 'pa?ss', 'pa#ss', '123/abc', '123?abc', 'p@ss#1'])('the password %s is explained', (typed) => {
  process.env.REDIS_URL = `redis://user:${typed}@redis.example`;
  expect(() => variables.redisUrl.get()).toThrow(/^REDIS_URL has a \/, \? or # in its user name or password.*%2F/);
});

test.each([
  ['', undefined],
  ['ssl=false', undefined],
  ['ssl-mode=DISABLED&charset=utf8mb4', undefined],
  ...['ssl=true', 'SSL=True', 'ssl=1', 'tls=true', 'useSSL=true&requireSSL=true', 'sslaccept=strict']
    .concat('ssl-mode=VERIFY_IDENTITY', 'sslmode=verify-full', 'ssl_verify_server_cert=1')
    .map((query) => [query, { verify: 'full' }]),
  ...['ssl-mode=REQUIRED', 'sslmode=require', 'tls=skip-verify', 'ssl=true&rejectUnauthorized=false'].map((query) => [
    query,
    { verify: 'none' },
  ]),
  ['ssl-ca=PEM', { verify: 'full', ca: PEM }],
  ['sslmode=require&sslrootcert=PEM', { verify: 'ca', ca: PEM }],
  ['sslMode=VERIFY_CA&ssl_ca=PEM', { verify: 'ca', ca: PEM }],
  ['ssl-cert=PEM&ssl-key=PEM', { verify: 'full', cert: PEM, key: PEM }],
] as [string, object?][])('?%s is honoured', (query, tls) => expect(tlsOf(query)).toEqual(tls));

test.each([
  ['sslmode=prefer', 'either on or off'],
  ['ssl', 'either on or off'],
  ['ssl={"rejectUnauthorized":true}', 'cannot honour'],
  ['ssl=false&ssl-ca=PEM', 'ssl and ssl-ca in DATABASE_URL contradict'],
  ['ssl-verify-server-cert=false', 'Add ssl=true'],
  ['ssl-ca=/no/such.pem', 'path of a PEM file'],
  ['ssl-cert=PEM', 'both ssl-cert and ssl-key'],
  ['ssl-cipher=AES256-SHA', 'parameter "ssl-cipher"'],
  ['sll=true', 'parameter "sll"'],
])('?%s is refused', (query, cause) => expect(() => tlsOf(query)).toThrow(cause));

test("another client's pool options are named, and do not stop a start", () => {
  const query = 'connection_limit=5&ssl=true&serverTimezone=UTC';
  expect(tlsOf(query)).toEqual({ verify: 'full' });
  expect(unusedParameters(new URL(`mariadb://db.example/porter?${query}`))).toEqual([
    'connection_limit',
    'serverTimezone',
  ]);
});
