import type { NetBoxClient } from 'porterbot/netbox';
import { inTurn } from '../../../src/lib/database/queues';
import type { Embed } from '../../../src/plugins/netbox/embed';
import { cardOf } from '../../../src/plugins/netbox/objects/card';
import { freeIn } from '../../../src/plugins/netbox/objects/free';
import { DEVICE, kindNamed } from '../../../src/plugins/netbox/objects/kinds';
import { findOne } from '../../../src/plugins/netbox/objects/lookup';
import { trace } from '../../../src/plugins/netbox/objects/trace';
import { pagesOf } from '../../../src/plugins/netbox/search/pages';
import { readSearch } from '../../../src/plugins/netbox/search/request';
import { search } from '../../../src/plugins/netbox/search/search';
import { existingTags } from '../../../src/plugins/netbox/tags/catalog';
import { Tagging } from '../../../src/plugins/netbox/tags/tagging';

/** An embed as a reader sees it: links by their text, and no escapes. */
export const readable = ({ description, fields = [] }: Embed) =>
  [description, ...fields.map(({ name, value }) => `${name}: ${value}`)]
    .join('\n')
    .replace(/\[((?:\\.|[^\]])*)\]\(http[^)]*\)/g, '$1')
    .replace(/\\(.)/g, '$1');

/** What the plugin's logic does with any NetBox that holds the demo data. */
export function describeBehaviour(api: () => NetBoxClient) {
  const find = async (text: string) => {
    const findings = await search(api(), readSearch(text), 100_000);
    expect(findings.failures).toEqual([]);
    return findings;
  };
  const found = async (text: string) =>
    (await find(text)).hits.map(({ kind, first }) => `${kind.word}: ${first.map((item) => item.display).join(', ')}`);
  const overview = async (text: string) => readable(await pagesOf(api(), text, await find(text)).page(0));

  let basics: object;
  const addDevices = (...devices: object[]) =>
    api().createAll<any>(
      'dcim/devices',
      devices.map((fields) => ({ ...basics, ...fields })),
    );
  beforeAll(async () => {
    const site = await api().create('dcim/sites', { name: 'Zürich Lab', slug: 'zrh' });
    basics = { site: site.id, role: { slug: 'leaf-switch' }, device_type: { slug: 'mx204' } };
  });

  describe('search', () => {
    test.each([
      [
        'edge',
        [
          'device: core-1, edge-1, edge-2',
          'site: Taipei',
          'ip: 10.0.0.1/24, 2001:db8::1/64',
          'prefix: 10.0.0.0/24, 2001:db8::/64',
          'vlan: edge-transit (100)',
          'vm: edge-monitor',
          'rack: R101',
          'circuit: EX-4711',
        ],
      ],
      ['10.0.0.1', ['ip: 10.0.0.1/24', 'prefix: 10.0.0.0/24, 10.0.0.0/16', 'aggregate: 10.0.0.0/8']],
      ['010.000.000.010/24', ['ip: 10.0.0.10/24', 'prefix: 10.0.0.0/24, 10.0.0.0/16', 'aggregate: 10.0.0.0/8']],
      ['2001:0db8:0:0:0:0:0:1', ['ip: 2001:db8::1/64', 'prefix: 2001:db8::/64']],
      ['10.0.2.0/24', ['prefix: 10.0.2.0/24, 10.0.0.0/16', 'ip: 10.0.2.5/24', 'aggregate: 10.0.0.0/8']],
      ['10.0.0.0/16 type:prefix', ['prefix: 10.0.0.0/16, 10.0.0.0/24, 10.0.2.0/24']],
      ['0000.5e00.5301', ['interface: xe-0/1/0', 'device: edge-1']],
      ['00005E005301', ['interface: xe-0/1/0']],
      ['200 type:vlans', ['vlan: office (200)']],
      ['OSLO', ['site: Oslo', 'prefix: 10.0.0.0/16', 'cluster: Oslo KVM']],
      ['site:“New York”', ['device: access-1', 'site: New York', 'vlan: office (200)']],
      ['site:zrh', ['site: Zürich Lab']],
      ['Site:"zürich Lab" type:site', ['site: Zürich Lab']],
      ['edge role:router', ['device: edge-1, edge-2']],
      ['edge status:Planned', ['device: edge-2', 'site: Taipei']],
      ['status:container status:inventory type:prefix', ['prefix: 10.0.0.0/16']],
      ['tag:critical tag:Monitored', ['device: edge-1']],
      ['nothing-like-this site:oslo', []],
    ])('%s', async (text, expected) => {
      expect(await found(text)).toEqual(expected);
    });

    test.each([
      ['edge site:atlantis', /No such site .*atlantis/],
      ['tag:critical tag:nosuch', /No such tag .*nosuch/],
      ['role:nosuch', /No such role/],
      ['status:nosuch', /No such status/],
      ['type:ip site:oslo', 'IP addresses cannot be narrowed by `site:`'],
    ])('%s is refused', async (text, message) => {
      await expect(find(text)).rejects.toThrow(message);
    });

    test('rows say what an object is', async () => {
      expect(await overview('edge-2')).toContain('edge-2 · MX204 · Oslo · Planned');
      expect(await overview('spare')).toMatch(/Cisco C9300-48P \(\d+\) · C9300-48P · Oslo/);
      expect(await overview('10.0.0.254')).toMatch(/10\.0\.0\.254\/24 · Gateway/);
      expect(await overview('10.0.2.5')).toMatch(
        /monitor\.example\.com · edge-monitor eth0\n.*Servers · Oslo[^]*Private space/,
      );
    });

    test('a plus sign is looked for as it is', async () => {
      await addDevices({ name: 'CCR1016-12S-1S+' }, { name: 'CCR1016-12S-1S x' });
      expect(await found('CCR1016-12S-1S+')).toEqual(['device: CCR1016-12S-1S+']);
    });

    test('the exact name comes first, and the pages hold each match once', async () => {
      const names = Array.from({ length: 24 }, (_, at) => `a${at}-spine`);
      await addDevices(...[...names, 'spine'].map((name) => ({ name })));
      const pages = pagesOf(api(), 'spine', await find('SPINE'));
      const texts = await Promise.all(Array.from({ length: pages.count }, (_, at) => pages.page(at).then(readable)));
      expect(texts[0]).toContain('Devices (25): spine ·');
      expect(texts.join('\n').match(/[\w-]*spine(?= ·)/g)).toEqual(['spine', ...names]);
    });
  });

  describe('one object', () => {
    test('two of one name are a question, which a site or an id answers', async () => {
      const question = await findOne(api(), DEVICE, 'ACCESS-1').catch((error) => error.message);
      expect(question).toMatch(/Which do you mean[^]*Oslo[^]*New York/);
      const [id] = question.match(/id:\d+/);
      expect(await findOne(api(), DEVICE, id)).toMatchObject({ site: { name: 'Oslo' } });
      expect(await findOne(api(), DEVICE, 'access-1@new york')).toMatchObject({ site: { name: 'New York' } });
    });

    test('a name is never taken for part of another', async () => {
      await expect(findOne(api(), DEVICE, 'edge-')).rejects.toThrow(/no device called.*Did you mean.*edge-1/);
      await expect(findOne(api(), DEVICE, ' ')).rejects.toThrow('no device called');
      await expect(findOne(api(), kindNamed('aggregate'), 'Private')).rejects.toThrow('no aggregate called');
    });

    test.each([
      ['device', 'edge-1', /Type: Juniper MX204[^]*Rack: R101[^]*JN12AB34[^]*Tags: Critical, Monitored/],
      ['site', 'oslo', /Main data centre[^]*Facility: OSL1/],
      ['ip', '2001:DB8:0::1', /Assigned to: edge-1 xe-0\/1\/0/],
      ['ip', 'core-1.example.com', /Assigned to: core-1 Ethernet1/],
      ['prefix', '10.0.0.0/24', /Oslo[^]*VLAN: edge-transit/],
      ['aggregate', '10.0.0.0/8', /RIR: RFC 1918/],
      ['vlan', '200', /Site: New York/],
      ['virtual-machine', 'edge-monitor', /Cluster: Oslo KVM/],
      ['rack', 'r101', /Site: Oslo/],
      ['circuit', 'ex-4711', /Provider: Example Carrier/],
    ])('the card of %s %s', async (type, name, expected) => {
      const kind = kindNamed(type);
      expect(readable(cardOf(api(), kind, await findOne(api(), kind, name)))).toMatch(expected);
    });

    test('a trace', async () => {
      expect(readable(await trace(api(), 'core-1', 'ethernet1'))).toBe(
        'core-1 Ethernet1\n↓ cable C-0001\nedge-1 xe-0/1/0',
      );
      expect(readable(await trace(api(), 'edge-1', 'xe-0/1/1'))).toBe('It has no cable.');
      await expect(trace(api(), 'edge-1', 'Ethernet1')).rejects.toThrow('no interface called');
    });

    test('free addresses and subnets', async () => {
      expect(readable(await freeIn(api(), '10.0.0.0/24'))).toMatch(
        /addresses: `10.0.0.2\/24`[^]*0.9\/24`\n`10.0.0.11\/24`/,
      );
      expect(readable(await freeIn(api(), '10.0.0.0/16'))).toContain(
        'subnets: `10.0.1.0/24`\n`10.0.3.0/24`\n`10.0.4.0/22`',
      );
      expect(readable(await freeIn(api(), '2001:db8::/64'))).toContain('addresses: `2001:db8::2/64`');
    });
  });

  describe('tags', () => {
    const tagging = () => new Tagging(api(), inTurn, 'demo (1)');
    const on = (name: string, tag: string) => ({ kind: DEVICE, name, tag });
    const tagsOf = async (name: string) => (await findOne(api(), DEVICE, name)).tags!.map(({ slug }) => slug).sort();

    test('a missing tag is made, and the last one can be removed', async () => {
      await addDevices({ name: 'tagged' });
      expect(await tagging().add(on('tagged', 'Tag One'))).toContain('Added the new tag **Tag One** (`tag-one`)');
      expect(await tagging().add(on('tagged', 'tag one'))).toContain('already has');
      expect(await tagging().check(on('tagged', 'tag-one'))).toMatch(/^Yes/);
      expect(await tagging().remove(on('tagged', 'Tag One'))).toMatch(/^Removed/);
      expect(await tagsOf('tagged')).toEqual([]);
      expect(await tagging().check(on('tagged', 'Tag One'))).toMatch(/^No/);
      expect(await tagging().remove(on('tagged', 'Tag One'))).toContain('does not have');
    });

    test('three adds at once all stay, beside the old tag', async () => {
      await addDevices({ name: 'busy', tags: [{ slug: 'monitored' }] });
      await Promise.all(['red', 'green', 'blue'].map((tag) => tagging().add(on('busy', tag))));
      expect(await tagsOf('busy')).toEqual(['blue', 'green', 'monitored', 'red']);
    });

    test('one new tag on three objects at once is made once', async () => {
      const names = ['trio-1', 'trio-2', 'trio-3'];
      await addDevices(...names.map((name) => ({ name })));
      await Promise.all(names.map((name) => tagging().add(on(name, 'Shared'))));
      expect(await Promise.all(names.map(tagsOf))).toEqual([['shared'], ['shared'], ['shared']]);
    });

    test('a tag is found by its name, and every name gets a slug of its own', async () => {
      await api().create('extras/tags', { name: 'höst', slug: 'host' });
      await addDevices({ name: 'odd' }, { name: 'sharp' });
      for (const tag of ['höst', '台灣', 'C++', 'C#', '2024']) await tagging().add(on('odd', tag));
      const slugs = await tagsOf('odd');
      expect(slugs).toEqual(expect.arrayContaining(['host', '2024', 'c']));
      expect(new Set(slugs).size).toBe(5);
      await tagging().add(on('sharp', 'C#'));
      expect(await found('tag:C#')).toEqual(['device: odd, sharp']);
      expect(await found('tag:höst')).toEqual(['device: odd']);
    });

    test('a mistyped object leaves no new tag behind', async () => {
      await expect(tagging().add(on('nosuch', 'Orphan'))).rejects.toThrow('no device called');
      await expect(existingTags(api(), 'Orphan')).rejects.toThrow('No such tag exists');
    });

    test('a tag that is kept for other types is refused', async () => {
      await api().create('extras/tags', { name: 'Sites only', slug: 'sites-only', object_types: ['dcim.site'] });
      await expect(tagging().add(on('leaf-01', 'Sites only'))).rejects.toThrow(/refused.*cannot be assigned/);
      expect(await tagsOf('leaf-01')).toEqual([]);
    });
  });
}
