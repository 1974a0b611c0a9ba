import { hasPublicUrl, publicUrl } from '../../src/lib/environment/public-url';
import { screenMetrics } from '../../src/lib/http/metrics-access';

const original = process.env;
const TOKEN = 'a-long-enough-token';
afterEach(() => (process.env = original));

test.each([
  [{}, 'http://127.0.0.1:8080/console/', false],
  [{ HTTP_HOST: '0.0.0.0', HTTP_PORT: '81' }, 'http://127.0.0.1:81/console/', false],
  [{ HTTP_HOST: '::' }, 'http://[::1]:8080/console/', false],
  [{ PUBLIC_URL: 'http://localhost:9000' }, 'http://localhost:9000/console/', false],
  [{ PUBLIC_URL: 'HTTPS://Club.Example' }, 'https://club.example/console/', true],
  [{ PUBLIC_URL: 'https://club.example/my bot//' }, 'https://club.example/my%20bot/console/', true],
])('with %j the console is at %s', (env, href, isPublic) => {
  process.env = env;
  expect([publicUrl('/console/').href, hasPublicUrl()]).toEqual([href, isPublic]);
});

test.each([
  'club.example',
  'ftp://club.example',
  'https://me:pw@club.example',
  'https://club.example/?a',
  'https://a.example/#',
])('PUBLIC_URL=%s is refused', (PUBLIC_URL) => {
  process.env = { PUBLIC_URL };
  expect(() => publicUrl('/')).toThrow(/PUBLIC_URL should be an address such as/);
});

test.each([
  [{}, undefined, undefined],
  [{ PUBLIC_URL: 'http://localhost:9000' }, undefined, undefined],
  [{ PUBLIC_URL: 'https://club.example' }, 'Bearer ', 403],
  [{ PUBLIC_URL: 'https://club.example', METRICS_TOKEN: TOKEN }, `bearer ${TOKEN}`, undefined],
  [{ METRICS_TOKEN: TOKEN }, undefined, 401],
  [{ METRICS_TOKEN: TOKEN }, `Bearer ${TOKEN}x`, 401],
])('with %j and the header %j, /metrics is refused with %s', (env, authorization, status) => {
  process.env = env;
  expect(screenMetrics({ headers: { authorization } })?.status).toBe(status);
});
