import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { NetBoxClient, Query } from 'porterbot/netbox';
import { until } from 'porterbot/testing';
import { setUpWebhook } from '../../../src/plugins/netbox/feed/setup';

/** The facts about NetBox that Porter relies on. They hold for the real one and the stand-in, filled with demo data. */
export function describeContract(subject: () => { netbox: NetBoxClient; token: string }) {
  const api = () => subject().netbox;
  const names = async (path: string, query: Query) => (await api().page(path, query)).results.map((row) => row.display);
  const one = async (path: string, query: Query) => (await api().page<any>(path, query)).results[0];
  const refusal = (field: string) => ({ fault: 'invalid', fields: { [field]: expect.any(String) } });
  const raw = (path: string, init: RequestInit = {}, token = subject().token) =>
    fetch(`${api().url}/api/${path}`, {
      ...init,
      headers: {
        authorization: `${token.startsWith('nbt_') ? 'Bearer' : 'Token'} ${token}`,
        'content-type': 'application/json',
      },
    });

  describe('reading', () => {
    test('a wrong token is a 403 with a detail', async () => {
      const response = await raw('dcim/sites/', {}, 'f'.repeat(40));
      expect([response.status, await response.json()]).toEqual([403, { detail: expect.any(String) }]);
    });

    test('a list has a true count and pages by offset', async () => {
      const page: any = await (await raw('dcim/devices/?q=leaf-&limit=5&offset=5')).json();
      expect(page).toMatchObject({ count: 14, next: expect.stringContaining('offset=10') });
      expect(page.results.map((row: any) => row.name)).toEqual(['leaf-06', 'leaf-07', 'leaf-08', 'leaf-09', 'leaf-10']);
    });

    test.each<[string, Query, string[]]>([
      ['dcim/devices', { q: 'EDGE' }, ['core-1', 'edge-1', 'edge-2']],
      ['dcim/devices', { q: 'jn12ab' }, ['edge-1']],
      ['dcim/devices', { name__ie: 'EDGE-1' }, ['edge-1']],
      ['dcim/devices', { q: 'edge', name__nie: 'EDGE-1' }, ['core-1', 'edge-2']],
      ['dcim/devices', { q: 'spare', name__nie: 'spare' }, [expect.stringMatching(/^Cisco C9300-48P \(\d+\)$/)]],
      ['dcim/devices', { tag: ['critical', 'monitored'] }, ['edge-1']],
      ['dcim/devices', { role: 'router', status: ['planned', 'failed'] }, ['edge-2']],
      ['dcim/devices', { mac_address: '00:00:5e:00:53:01' }, ['edge-1']],
      ['dcim/interfaces', { mac_address: '00:00:5E:00:53:01', site: 'oslo' }, ['xe-0/1/0']],
      ['dcim/devices', { serial: ['jn12ab34', 'other'] }, ['edge-1']],
      ['dcim/devices', { virtual_chassis_member: true }, []],
      ['dcim/cables', { site: 'nowhere' }, []],
      ['dcim/sites', { q: 'new-york' }, []],
      ['dcim/sites', { slug: 'nowhere' }, []],
      ['ipam/ip-addresses', { q: '10.0.0.1' }, ['10.0.0.1/24', '10.0.0.10/24']],
      ['ipam/ip-addresses', { address: '10.0.0.1' }, ['10.0.0.1/24']],
      ['ipam/ip-addresses', { address: '10.0.0.1/25' }, []],
      ['ipam/ip-addresses', { parent: '10.0.2.0/24' }, ['10.0.2.5/24']],
      ['ipam/ip-addresses', { q: 'edge-1', dns_name__nie: 'EDGE-1.example.com' }, []],
      ['ipam/ip-addresses', { q: '10.0.2.', site: 'nowhere' }, ['10.0.2.5/24']],
      ['ipam/prefixes', { contains: '10.0.0.1/32', ordering: '-prefix,id' }, ['10.0.0.0/24', '10.0.0.0/16']],
      ['ipam/prefixes', { contains: '10.0.0.0/16' }, ['10.0.0.0/16']],
      ['ipam/prefixes', { within: '10.0.0.0/16' }, ['10.0.0.0/24', '10.0.2.0/24']],
      ['ipam/prefixes', { site: 'new-york' }, []],
      ['ipam/aggregates', { q: '10.9.9.9/32' }, ['10.0.0.0/8']],
      ['ipam/aggregates', { contains: '192.0.2.1', status: 'nonsense' }, ['10.0.0.0/8']],
      ['ipam/vlans', { q: '100' }, ['edge-transit (100)']],
      ['ipam/vlans', { q: '100', vid__n: 100 }, []],
      ['circuits/circuits', { cid__ie: 'ex-4711' }, ['EX-4711']],
      ['circuits/circuits', { site: 'oslo' }, []],
    ])('%s with %j', async (path, query, expected) => {
      expect(await names(path, query)).toEqual(expected);
    });

    test.each(['tag', 'site', 'role', 'status'])('an unknown %s is a 400 that names the value', async (filter) => {
      await expect(names('dcim/devices', { [filter]: 'nosuch' })).rejects.toMatchObject({
        fields: { [filter]: expect.stringContaining(' nosuch is not') },
      });
    });

    test('related objects are nested, and choices have labels', async () => {
      expect(await one('dcim/devices', { name: 'edge-1' })).toMatchObject({
        status: { value: 'active', label: 'Active' },
        site: { name: 'Oslo', slug: 'oslo', url: expect.stringMatching(/\/api\/dcim\/sites\/\d+\/$/) },
        device_type: { display: 'MX204', manufacturer: { display: 'Juniper' } },
        tags: [{ name: 'Critical', slug: 'critical' }, { name: 'Monitored' }],
      });
      const prefix = await one('ipam/prefixes', { prefix: '10.0.2.0/24' });
      expect(prefix[(await api().isAtLeast('4.2')) ? 'scope' : 'site']).toMatchObject({ name: 'Oslo' });
      expect(await one('extras/tags', { slug: 'critical' })).toMatchObject({ tagged_items: 2 });
    });

    test('a trace is a list of near ends, cable and far ends', async () => {
      const traceOf = async (name: string) =>
        api().get(`dcim/interfaces/${(await one('dcim/interfaces', { name })).id}/trace`);
      expect(await traceOf('xe-0/1/0')).toMatchObject([
        [
          [{ name: 'xe-0/1/0' }],
          { label: 'C-0001', status: 'connected' },
          [{ name: 'Ethernet1', device: { name: 'core-1' } }],
        ],
      ]);
      expect(await traceOf('xe-0/1/1')).toEqual([]);
    });
  });

  describe('writing', () => {
    let site: any, fields: any;
    beforeAll(async () => {
      site = await api().create('dcim/sites', { name: 'Contract', slug: 'contract' });
      const { role, device_type } = await one('dcim/devices', { name: 'leaf-01' });
      fields = { site: site.id, role: role.id, device_type: device_type.id };
    });
    const end = ({ id }: { id: number }) => [{ object_type: 'dcim.interface', object_id: id }];

    test('names and slugs are unique, and only those of tags may leave ASCII', async () => {
      await expect(api().create('dcim/sites', { name: 'Other', slug: 'contract' })).rejects.toMatchObject(
        refusal('slug'),
      );
      await expect(api().create('dcim/sites', { name: 'Other', slug: 'ö' })).rejects.toMatchObject(refusal('slug'));
      await expect(api().create('extras/tags', { name: 'No slug' })).rejects.toMatchObject(refusal('slug'));
      await expect(api().create('extras/tags', { name: 'Ö', slug: 'ö' })).resolves.toMatchObject({ slug: 'ö' });
    });

    test("a device's name is unique in its site, whatever the letter case", async () => {
      await api().create('dcim/devices', { ...fields, name: 'twin' });
      await expect(api().create('dcim/devices', { ...fields, name: 'TWIN' })).rejects.toMatchObject({
        fault: 'invalid',
      });
    });

    test('a bulk write is all or nothing', async () => {
      const makers = [{ name: 'Bulk', slug: 'bulk' }, { name: 'No slug' }];
      await expect(api().createAll('dcim/manufacturers', makers)).rejects.toMatchObject(refusal('slug'));
      expect(await names('dcim/manufacturers', { slug: 'bulk' })).toEqual([]);
    });

    test("a new device gets its type's interfaces", async () => {
      const type = await api().create('dcim/device-types', { manufacturer: { name: 'Cisco' }, model: 'T', slug: 't' });
      await api().create('dcim/interface-templates', { device_type: type.id, name: 'mgmt0', type: '1000base-t' });
      const device = await api().create('dcim/devices', { ...fields, name: 'templated', device_type: type.id });
      expect(await names('dcim/interfaces', { device_id: device.id })).toEqual(['mgmt0']);
    });

    test('a port takes one cable, and a LAG none', async () => {
      const { id: device } = await api().create('dcim/devices', { ...fields, name: 'cabled' });
      const types = { a: 'other', b: 'other', c: 'other', lag: 'lag' };
      const ports = Object.entries(types).map(([name, type]) => ({ device, name, type }));
      const [a, b, c, lag] = await api().createAll<any>('dcim/interfaces', ports);
      const cable = (from: any, to: any) =>
        api().create('dcim/cables', { a_terminations: end(from), b_terminations: end(to) });
      const { id } = await cable(a, b);
      await expect(cable(a, c)).rejects.toThrow('Duplicate termination found');
      await expect(cable(c, lag)).rejects.toMatchObject({ fault: 'invalid' });
      expect(await api().get(`dcim/interfaces/${a.id}`)).toMatchObject({ cable: { id }, link_peers: [{ id: b.id }] });
    });

    test('a required custom field needs a value, and its default counts only if no value at all is sent', async () => {
      const types = { [(await api().isAtLeast('4.0')) ? 'object_types' : 'content_types']: ['ipam.role'] };
      await api().createAll('extras/custom-fields', [
        { name: 'needed', type: 'text', required: true, default: 'usual', ...types },
        { name: 'spare', type: 'text', ...types },
      ]);
      const role = (name: string, custom_fields?: object) =>
        api().create('ipam/roles', { name, slug: name, custom_fields });
      expect(await role('plain')).toMatchObject({ custom_fields: { needed: 'usual', spare: null } });
      await expect(role('partial', { spare: 'x' })).rejects.toThrow('needed');
    });

    test('`tags` replaces the list, and `add_tags` works from 4.6', async () => {
      const [a, b] = await api().createAll<any>(
        'extras/tags',
        ['ta', 'tb'].map((name) => ({ name, slug: name })),
      );
      const slugs = async (change: object) =>
        (await api().update<any>('dcim/sites', site.id, change)).tags.map((tag: any) => tag.slug);
      expect(await slugs({ tags: [b.id] })).toEqual(['tb']);
      expect(await slugs({ tags: [{ slug: 'ta' }] })).toEqual(['ta']);
      expect(await slugs({ add_tags: [b.id], remove_tags: [a.id] })).toEqual([
        (await api().isAtLeast('4.6')) ? 'tb' : 'ta',
      ]);
      expect(await slugs({ tags: [] })).toEqual([]);
    });

    test('a change sends a signed webhook', async () => {
      const received: { body: string; signature: unknown }[] = [];
      const server = createServer(async (request, response) => {
        received.push({ body: await text(request), signature: request.headers['x-hook-signature'] });
        response.end();
      }).listen(0, '127.0.0.1');
      await once(server, 'listening');
      try {
        const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
        await setUpWebhook(api(), { url, secret: 'sécret', name: 'Contract', types: ['dcim.site'] });
        const tenant = await one('tenancy/tenants', {});
        await api().update('dcim/sites', site.id, {
          facility: 'Офис',
          status: 'planned',
          tenant: tenant.id,
          tags: [{ slug: 'ta' }],
        });
        await until(() => received.length > 0);

        const [{ body, signature }] = received as [any];
        expect(signature).toBe(createHmac('sha512', 'sécret').update(body).digest('hex'));
        expect(body).toContain('\\u041e');
        const payload = JSON.parse(body);
        expect(payload).toMatchObject({
          event: 'updated',
          timestamp: expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+\+00:00$/),
          data: { id: site.id, url: `/api/dcim/sites/${site.id}/`, status: { value: 'planned' } },
          snapshots: {
            prechange: { facility: '', status: 'active', tenant: null, tags: [] },
            postchange: { facility: 'Офис', status: 'planned', tenant: tenant.id, tags: ['ta'] },
          },
        });
        expect([payload.model, payload.object_type, payload.username, payload.request?.user]).toEqual([
          (await api().isAtLeast('4.5')) ? undefined : 'site',
          (await api().isAtLeast('4.4')) ? 'dcim.site' : undefined,
          (await api().isAtLeast('4.7')) ? undefined : 'admin',
          (await api().isAtLeast('4.6')) ? 'admin' : undefined,
        ]);
      } finally {
        await api().update('extras/event-rules', (await one('extras/event-rules', { name: 'Contract' })).id, {
          enabled: false,
        });
        server.closeAllConnections();
        server.close();
      }
    });
  });
}
