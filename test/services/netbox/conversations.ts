import type { NetBoxClient } from 'porterbot/netbox';
import { testBot, until } from 'porterbot/testing';
import { saidIn } from '../../plugins/netbox/feed/payloads';
import type { RealNetBox } from './real';

/** The built bot against a real NetBox that holds the demo data. */
export function describeConversations(real: () => RealNetBox, api: () => NetBoxClient) {
  const bot = testBot({
    env: () => ({
      NETBOX_URL: real().url,
      NETBOX_TOKEN: real().token,
      NETBOX_WEBHOOK_SECRET: 'secret-for-tests',
      NETBOX_TIMEOUT: '100',
    }),
  });
  const one = async (path: string, name: string) => (await api().page<any>(path, { name })).results[0];
  const remove = (path: string) =>
    fetch(`${real().url}/api/${path}/`, { method: 'DELETE', headers: { authorization: `Bearer ${real().token}` } });
  const network = () => bot.club({ network: true });

  test('a search, with pages', async () => {
    const { officer } = await network();
    const first = await officer.says('!search leaf- type:device');
    await expect(first).toBeAnswered('Devices (14)', `(${real().url}/dcim/devices/`, 'DCS-7050SX3 · Oslo');
    await expect(officer.clicks(first, 'Next')).toBeAnswered('leaf-14');
  });

  test("a tag's change names the Discord user in the change log", async () => {
    const { officer } = await network();
    await expect(officer.says('!tag add site Oslo From chat')).toBeAnswered('Added the new tag');
    const [latest] = (await api().page<any>('core/object-changes', { ordering: '-id', limit: 1 })).results;
    expect(latest).toMatchObject({ object_repr: 'Oslo', message: expect.stringContaining(officer.id) });
    await expect(officer.says('!tag find From chat')).toBeAnswered('Sites (1)');
    await expect(officer.says('!tag find nosuchtag')).toBeAnswered('No such tag exists');
  });

  test('a trace goes as far as the cables do, through a circuit', async () => {
    const { officer } = await network();
    const circuit = (await api().page('circuits/circuits')).results[0]!.id;
    const site = { termination_type: 'dcim.site', termination_id: (await one('dcim/sites', 'Oslo')).id };
    const [near, far] = await api().createAll(
      'circuits/circuit-terminations',
      ['A', 'Z'].map((term_side) => ({ circuit, term_side, ...site })),
    );
    const ports = ['leaf-02', 'leaf-03'].map((name) => ({ device: { name }, name: 'wan0', type: 'other' }));
    const [a, z] = await api().createAll('dcim/interfaces', ports);
    const cable = (port: any, end: any) =>
      api().create('dcim/cables', {
        a_terminations: [{ object_type: 'dcim.interface', object_id: port.id }],
        b_terminations: [{ object_type: 'circuits.circuittermination', object_id: end.id }],
        type: 'smf',
        length: 2.5,
        length_unit: 'm',
      });
    await cable(a, near);
    await expect(officer.says('!netbox trace leaf-02 wan0')).toBeAnswered('EX-4711', '2.5 m');
    await cable(z, far);
    const whole = await officer.says('!netbox trace leaf-02 wan0');
    await expect(whole).toBeAnswered(/leaf-02 wan0[^]*Termination A[^]*Termination Z[^]*leaf-03 wan0/);
  });

  describe('the feed', () => {
    beforeAll(async () => {
      await network();
      for (const verb of ['Created', 'Updated']) {
        const stdout = expect.stringContaining(`${verb} the event rule`);
        expect(await bot.cli(['netbox', 'setup-webhook', bot.url])).toMatchObject({ status: 0, stdout });
      }
    }, 120_000);

    async function feed(filter: string) {
      const { admin, server } = await network();
      const channel = await server.createChannel('netbox');
      await admin.says(`!feed add ${channel} ${filter}`);
      return {
        admin,
        channel,
        hears: (text: string) => until(() => saidIn(channel).includes(text) && saidIn(channel), 240_000),
      };
    }

    test('tells of an object being made, changed, tagged and deleted', async () => {
      const { admin, hears } = await feed('type:prefix site:oslo');
      const [oslo, taipei] = [await one('dcim/sites', 'Oslo'), await one('dcim/sites', 'Taipei')];
      const tenant = (await api().create('tenancy/tenants', { name: 'Офис', slug: 'office' })).id;
      const { id } = await api().create('ipam/prefixes', {
        prefix: '192.0.2.0/24',
        scope_type: 'dcim.site',
        scope_id: oslo.id,
        tenant,
      });
      expect(await hears('**admin** created prefix [192.0.2.0/24]')).toContain('tenant: Офис');
      await admin.says('!tag add prefix 192.0.2.0/24 Critical');
      await hears('tags: none → Critical');
      await api().update('ipam/prefixes', id, {
        status: 'reserved',
        tenant: null,
        scope_type: 'dcim.site',
        scope_id: taipei.id,
      });
      const moved = await hears('status: active → reserved');
      expect(moved).toContain('tenant: Офис → none');
      expect(moved).toContain('scope: Oslo → Taipei');

      const deletions = await feed('deleted');
      await remove(`ipam/prefixes/${id}`);
      await deletions.hears('deleted prefix [192.0.2.0/24]');
    });

    test('shows no secret', async () => {
      const { hears } = await feed('type:fhrpgroup');
      await api().update('ipam/fhrp-groups', (await one('ipam/fhrp-groups', 'Gateway')).id, {
        auth_type: 'md5',
        auth_key: 'hunter2',
      });
      expect(await hears('auth key: changed (hidden)')).not.toContain('hunter2');
    });

    test("names a cable's ends, and finds its site through them", async () => {
      const { hears } = await feed('type:cable site:oslo');
      const ports = ['leaf-04', 'leaf-05'].map((name) => ({ device: { name }, name: 'peer', type: 'other' }));
      const [a_terminations, b_terminations] = (await api().createAll('dcim/interfaces', ports)).map(({ id }) => [
        { object_type: 'dcim.interface', object_id: id },
      ]);
      const { id } = await api().create('dcim/cables', { label: 'Peer link', a_terminations, b_terminations });
      expect(await hears('Peer link')).toMatch(/a terminations: leaf-04 peer[^]*b terminations: leaf-05 peer/);
      await remove(`dcim/cables/${id}`);
      expect(await hears('deleted cable')).toMatch(/deleted cable .* between leaf-04 peer and leaf-05 peer/);
    });

    test('shows a custom field by its label, and hides it by that or as NetBox does', async () => {
      const { hears } = await feed('type:location');
      const custom_fields = { cc: 'K-13', door: 'hunter3', memo: 'hunter3' };
      await api().update('dcim/locations', (await one('dcim/locations', 'Vault')).id, { custom_fields });
      const said = await hears('Cost centre: K-12 → K-13');
      expect(said).toMatch(/^(?=[^]*Door PIN: changed \(hidden\))[^]*memo: changed \(hidden\)/);
      expect(said).not.toContain('hunter');
    });

    test('makes a digest of 300 changes', async () => {
      const { channel, hears } = await feed('type:manufacturer');
      const names = Array.from({ length: 300 }, (_, at) => `maker-${at}`);
      await api().createAll(
        'dcim/manufacturers',
        names.map((name) => ({ name, slug: name })),
      );
      const listed = (await hears('maker-299')).match(/(?<=manufacturer \[?)maker-\d+/g);
      expect(listed).toEqual(names);
      expect(channel.fromBot.length).toBeLessThanOrEqual(10);
    }, 300_000);
  });

  test('a token of the old kind works, and one that may only read says so', async () => {
    const { officer } = await network();
    await bot.restart({ NETBOX_TOKEN: await real().provisionToken({ version: 1, write_enabled: false }) });
    await expect(officer.says('!netbox show device edge-1')).toBeAnswered('JN12AB34');
    await expect(officer.says('!tag add device edge-2 Monitored')).toBeAnswered('NetBox refused access');
  });

  test('kinds that the token may not see are named', async () => {
    const { officer } = await network();
    const login = { username: 'limited', password: 'Password-for-tests-2' };
    const user = await api().create('users/users', login);
    await api().create('users/permissions', {
      name: 'Devices',
      object_types: ['dcim.device'],
      actions: ['view'],
      users: [user.id],
    });
    await bot.restart({ NETBOX_TOKEN: await real().provisionToken(login) });
    await expect(officer.says('!search edge site:oslo')).toBeAnswered(
      'Devices (3)',
      /Not searched: Cables, Circuits.*not allowed/,
    );
  });
}
