import fc from 'fast-check';
import { UserError } from 'porterbot/logic';
import { readAddress, readMac } from '../../../../src/plugins/netbox/objects/address';
import { pagesOf } from '../../../../src/plugins/netbox/search/pages';
import { planSearch } from '../../../../src/plugins/netbox/search/plan';
import { readSearch } from '../../../../src/plugins/netbox/search/request';
import { search } from '../../../../src/plugins/netbox/search/search';
import { readable } from '../behaviour';
import { useStandIn } from '../stand-in';

const subject = useStandIn({ basePath: '/net(box)' });
const pagesFor = async (text: string, timeoutMs = 50_000) =>
  pagesOf(subject.netbox, text, await search(subject.netbox, readSearch(text), timeoutMs));

test('every request is sent before any is answered, filters or not', async () => {
  for (const [text, requests] of [
    ['edge', 18],
    ['edge site:Oslo', 14],
  ] as const) {
    const waiting: (() => void)[] = [];
    subject.server.intercept(
      () => new Promise<void>((resolve) => waiting.push(resolve) === requests && waiting.forEach((go) => go())),
    );
    expect(readable(await (await pagesFor(text)).page(0))).toContain('Devices (3)');
    expect(waiting).toHaveLength(requests);
  }
});

test('a huge answer fetches at most 200 rows, and fits a message', async () => {
  let fetched = 0;
  const long = { display: '*_'.repeat(100) };
  subject.server.intercept(({ query }) => {
    const row = () => ({ id: ++fetched, ...long, description: long.display, site: long, device_type: long, vrf: long });
    return { status: 200, body: { count: 123_456, results: Array.from({ length: Number(query.get('limit')) }, row) } };
  });
  const { description, fields } = await (await pagesFor('00005e005301')).page(0);
  expect(fetched).toBeLessThanOrEqual(200);
  expect(fields!.map(({ name }) => /\((\d+)\)/.exec(name)![1])).toEqual(Array(17).fill('123456'));
  expect(fields!.filter(({ value }) => value.length > 1024 || !value.startsWith('['))).toEqual([]);
  expect([description, ...fields!.flatMap(Object.values)].join('').length).toBeLessThan(5700);
});

test('a kind that is forbidden or failing is named, and the rest show', async () => {
  subject.server.intercept(({ path }) => ({ 'dcim/racks': { status: 403 }, 'ipam/vlans': { status: 500 } })[path]);
  const text = readable(await (await pagesFor('edge')).page(0));
  expect(text).toContain('Not searched: Racks (the token is not allowed to see them)');
  expect(text).toContain('Not searched: VLANs (NetBox failed to answer)');
  expect(text).toContain('Devices (3)');
});

test("a site's own VLANs show if its groups may not be seen", async () => {
  subject.server.intercept(({ path }) => (path === 'ipam/vlan-groups' ? { status: 403 } : undefined));
  expect(readable(await (await pagesFor('site:oslo type:vlan')).page(0))).toMatch(
    /Not searched: VLAN groups[^]*VLANs \(1\)/,
  );
});

test('a slow kind is named, and the rest show', async () => {
  subject.server.intercept(({ path }) => (path === 'dcim/sites' ? new Promise(() => undefined) : undefined));
  expect(readable(await (await pagesFor('edge type:site,device', 4000)).page(0))).toMatch(
    /Sites \(NetBox was too slow\)[^]*Devices \(3\)/,
  );
});

test('when all kinds fail, the cause is given', async () => {
  subject.server.intercept(() => ({ status: 403, body: { detail: 'Token expired' } }));
  await expect(pagesFor('edge')).rejects.toThrow(/Token expired.*NETBOX_TOKEN/);
});

test('links start with the configured address, and a name stays text', async () => {
  subject.server.intercept(() => ({
    status: 200,
    body: { count: 1, results: [{ id: 7, display: 'a](x)\n@everyone', url: 'http://wrong/' }] },
  }));
  const { fields } = await (await pagesFor('type:site')).page(0);
  const base = subject.server.url.replace('(box)', '%28box%29');
  expect(fields![0]!.value).toBe(`[a\\](x) @\u200beveryone](${base}/dcim/sites/7/)`);
});

test.each([
  ['', 'Say what'],
  ['edge site:', '`site:` needs a value'],
  ['tag:""', 'needs a value'],
  ['type:toaster', 'not a type'],
  ['x'.repeat(501), 'too long'],
])('%.20s is refused', (text, message) => expect(() => readSearch(text)).toThrow(message));

test.each(['100', '10.1', '10.0.0.', '10.0.0.256', '10.0.0.0/33', 'cafe', '00:00:5e:00:53:01'])(
  '%s is no address',
  (text) => expect(readAddress(text)).toBeUndefined(),
);

test.each([
  '00:00:5e:00:53:01',
  '0:0:5e:0:53:1',
  '00-00-5E-00-53-01',
  '0000.5e00.5301',
  '0000-5e00-5301',
  '00005e-005301',
])('%s is a MAC', (text) => expect(readMac(text)).toBe('00:00:5E:00:53:01'));

test('any text is planned or refused, and no plan lists everything unless the text is empty', () => {
  const piece = fc.oneof(
    fc.constantFrom('site:', 'type:', 'ip', '"', '“', ' ', '::', '/', '0', '.', 'ff'),
    fc.ipV4(),
    fc.ipV6(),
    fc.string({ unit: 'binary' }),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 5 }), (pieces) => {
      let request;
      try {
        request = readSearch(pieces.join(''));
      } catch (error) {
        return error instanceof UserError;
      }
      const queries = planSearch(request).plans.flatMap(({ exact, rest }) => [exact ?? [], rest ?? []].flat());
      return !request.text || queries.every((query) => Object.values(query).some((value) => String(value).trim()));
    }),
    { seed: 5, numRuns: 3000 },
  );
});
