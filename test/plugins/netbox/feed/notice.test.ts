import fc from 'fast-check';
import { UserError } from 'porterbot/logic';
import { CustomFields } from '../../../../src/plugins/netbox/custom-fields';
import { intoMessages } from '../../../../src/plugins/netbox/feed/bursts';
import { changeOf, keyOf, merged } from '../../../../src/plugins/netbox/feed/change';
import { filterText, passes, readFilter } from '../../../../src/plugins/netbox/feed/filter';
import { noticeOf } from '../../../../src/plugins/netbox/feed/notice';
import { readPayload } from '../../../../src/plugins/netbox/feed/payload';
import { Relations } from '../../../../src/plugins/netbox/feed/relations';
import { entryOf } from '../../../../src/plugins/netbox/feed/describe-change';
import { expectLinear } from '../../../support/growth';
import { readable } from '../behaviour';
import { update } from './payloads';

const read = (body: unknown) => readPayload(JSON.stringify(body), 1000);
const notice = (...bodies: unknown[]) =>
  noticeOf(bodies.map((body) => entryOf(changeOf(read(body)), new Relations(), 'https://netbox.example/sub')));
const text = (...bodies: unknown[]) => readable(notice(...bodies).embed);

describe('a payload', () => {
  const { object_type, request, ...common } = update({ status: 'planned' }, { status: 'active' });
  const old = { username: 'alice', request_id: request.id };

  test.each([
    ['3.7', { model: 'device', ...old }],
    ['4.4', { model: 'device', object_type, ...old }],
    ['4.5', { object_type, ...old }],
    ['4.6', { object_type, request, ...old }],
    ['4.7', { object_type, request }],
    ['3.5', { model: 'device', ...old, timestamp: '2026-01-02 03:04:05.678901+00:00' }],
  ])('of %s', (_, shape) => {
    expect(read({ ...common, ...shape }).requestId).toBe(request.id);
    expect(notice({ ...common, ...shape }).embed).toMatchObject({
      description:
        '**alice** updated device [edge-1](https://netbox.example/sub/dcim/devices/1/)\n- status: planned → active',
      timestamp: '2026-01-02T03:04:05.678Z',
    });
  });

  test('of the early kind', () => {
    const early = {
      event: 'deleted',
      signal_received_timestamp: 1508781858.54,
      model: 'Site',
      data: { id: 3, name: 'Old' },
    };
    expect(notice(early).embed).toMatchObject({
      description: 'Someone deleted site [Old](https://netbox.example/sub/dcim/sites/)',
      timestamp: '2017-10-23T18:04:18.540Z',
    });
  });

  test('of a job, which may have no data', () => {
    expect(text({ event: 'job_ended', object_type: 'extras.script', data: null })).toContain('finished script job');
    expect(text({ event: 'job_started', model: 'script', data: { name: 'Audit', user: { username: 'bob' } } })).toBe(
      '**bob** started script job **Audit**',
    );
  });

  test('without the old values', () => {
    expect(text(update(null, { description: 'Офис', serial: '' }))).toMatch(
      /did not send the old values.*\n- description: Офис$/,
    );
  });

  test.each([
    ['{', 'not JSON'],
    ['[]', 'not a JSON object'],
    ['{"model":"site","data":{}}', '"event"'],
    ['{"event":"created","data":{}}', '"object_type"'],
    ['{"event":"created","model":"site","data":[]}', '"data"'],
  ])('%s is refused', (body, cause) => expect(() => readPayload(body, 0)).toThrow(cause));
});

describe('a notice', () => {
  test('leaves out bookkeeping and what only looks changed', () => {
    const before = {
      last_updated: 'a',
      _name: 'a',
      interface_count: 1,
      tags: ['b', 'a'],
      face: '',
      custom_fields: { owner: 'Al', same: 1 },
    };
    const after = {
      last_updated: 'b',
      _name: 'b',
      interface_count: 2,
      tags: ['a', 'b'],
      face: null,
      custom_fields: { owner: null, same: 1 },
    };
    expect(text(update(before, after))).toBe('**alice** updated device edge-1\n- owner: Al → none');
  });

  test('names a related object', () => {
    expect(text(update({ tenant: 4 }, { tenant: 5 }, { tenant: { id: 5, display: 'Офис' } }))).toContain(
      'tenant: #4 → Офис',
    );
  });

  test('shows where long texts differ', () => {
    const start = 'word '.repeat(100);
    expect(text(update({ comments: `${start}old` }, { comments: `${start}new` }))).toMatch(/old → .*new$/);
  });

  test('never shows a secret, and listeners get none', () => {
    const secrets = (value: string) => ({
      ...Object.fromEntries(
        ['secret', 'auth_psk', 'auth_key', 'preshared_key', 'additional_headers', 'payload_url'].map((name) => [
          name,
          value,
        ]),
      ),
      local_context_data: { anything: value },
      custom_fields: { snmpCommunity: value, root_pw: value, json: { list: [{ Password: value }] } },
      source_url: `https://git:${value}@git.example/repo`,
    });
    const token = {
      ...update({ key: 'hunter1' }, { key: 'hunter2' }, { display: 'hunter2' }),
      object_type: 'users.token',
    };
    const bodies = [
      update(secrets('hunter1'), secrets('hunter2'), secrets('hunter2')),
      update(null, secrets('hunter2')),
      token,
    ];
    const everything = [
      bodies.map((body) => [notice(body), changeOf(read(body))]),
      notice(...Array(10).fill(bodies).flat()),
    ];
    expect(JSON.stringify(everything)).not.toContain('hunter');
    expect(text(bodies[0])).toContain('auth psk: changed (hidden)');
  });

  test('hides a custom field by its definition, and all of them if NetBox does not give those', () => {
    const values = (text: string) => ({
      custom_fields: { cc: `centre-${text}`, ilo: `hunter${text}`, memo: `hunter${text}` },
    });
    const payload = read(update(values('1'), values('2'), values('2')));
    const definitions = { cc: { label: 'Cost centre' }, ilo: { label: 'iLO password' }, memo: { isHidden: true } };
    const change = changeOf(payload, new CustomFields(new Map(Object.entries(definitions) as any)));
    expect(JSON.stringify(change)).not.toContain('hunter');
    expect(readable(noticeOf([entryOf(change, new Relations())]).embed)).toContain(
      '- Cost centre: centre-1 → centre-2\n- iLO password: changed (hidden)\n- memo: changed (hidden)',
    );
    expect(JSON.stringify(changeOf(payload, new CustomFields(null)))).not.toMatch(/hunter|centre/);
  });

  test.each(['created', 'updated', 'deleted'])(
    'of a cable that is %s names both ends, alone and in a digest',
    (event) => {
      const data = {
        display: '#7',
        a_terminations: ['1', '2'].map((name) => ({ object: { name, device: { name: null, display: 'Panel (4)' } } })),
        b_terminations: [{ object: { display: 'EX-1: Termination A' } }],
      };
      const body = { ...update({ label: '' }, { label: 'x' }, data), event, object_type: 'dcim.cable' };
      const ends = 'between Panel (4) 1, Panel (4) 2 and EX-1: Termination A';
      for (const said of [text(body), text(body, body), notice(...Array(30).fill(body)).file])
        expect(said).toContain(ends);
    },
  );

  test('of a change in a branch says so, and shares no digest with the live data', () => {
    const active_branch = { id: 3, name: 'new-wing', schema_id: 'a1b2' };
    const change = (data: object, id = 'one') => update({ serial: 'a' }, { serial: 'b' }, data, id);
    for (const body of [change({ active_branch }), { ...change({}), context: { active_branch } }]) {
      expect(notice(body).embed).toMatchObject({
        description: expect.stringContaining('/devices/1/?_branch=a1b2) in the branch new-wing'),
        footer: { text: 'The live data has not changed.' },
      });
      expect(notice(...Array(30).fill(body)).embed.title).toBe('30 changes in the branch new-wing by alice');
    }
    expect(text(change({ active_branch: null }))).not.toContain('branch');
    const mixed = [...'abcde'].map((id, at) => changeOf(read(change(at % 2 ? { active_branch } : {}, id))));
    expect(intoMessages(mixed).map((message) => message.map(({ requestId }) => requestId).join(''))).toEqual([
      'ace',
      'bd',
    ]);
  });

  test('of two events of one request and object leads from the first state to the last', () => {
    const first = read(update({ serial: 'a' }, { serial: 'b' }));
    const second = read({
      ...update({ serial: 'b' }, { serial: 'c' }, { display: 'later' }),
      timestamp: '2026-01-02T03:04:06Z',
    });
    expect(keyOf(first)).toBe(keyOf(second));
    for (const both of [merged(first, second), merged(second, first)]) {
      expect(changeOf(both)).toMatchObject({ name: 'later', fields: [{ field: 'serial', from: 'a', to: 'c' }] });
    }
    expect(merged({ ...first, action: 'created' }, second).action).toBe('created');
  });

  test.each([2, 20, 21, 300])('of %i changes lists each once', (count) => {
    const names = Array.from({ length: count }, (_, at) => `sw-${at}`);
    const { embed, file = '' } = notice(
      ...names.map((display) => update({ serial: 'a' }, { serial: 'b' }, { display })),
    );
    expect(embed.title).toBe(`${count} changes in NetBox by alice`);
    expect(`${embed.description}${file}`.match(/sw-\d+/g)).toEqual(names);
    expect(`${embed.description}${file}`.match(/serial: a → b/g)).toHaveLength(count);
  });
});

describe('a filter', () => {
  const data = { site: { name: 'New York', slug: 'nyc' }, tags: [{ name: 'höst', slug: 'host' }] };
  const change = changeOf(read(update({ tags: ['höst', 'Gone'] }, { tags: ['höst'] }, data)));

  test.each([
    '',
    'devices',
    'type:vm,device',
    'type:dcim.device',
    'event:update',
    'site:NYC',
    'site:“New York”',
    'tag:host',
    'tag:x tag:höst',
    'tag:gone',
  ])('%s lets it pass', (filter) => expect(passes(readFilter(filter), change)).toBe(true));

  test.each(['type:cable', 'type:other.device', 'device deleted', 'site:oslo', 'site:nyc tag:x'])(
    '%s stops it',
    (filter) => expect(passes(readFilter(filter), change)).toBe(false),
  );

  test.each([
    ['type:toaster', 'not a type'],
    ['event:exploded', 'not an event'],
    ['role:leaf', 'not a filter'],
  ])('%s is refused', (filter, message) => expect(() => readFilter(filter)).toThrow(message));

  test('finds the site of an interface that was deleted with its device', async () => {
    const deleted = (body: object) => changeOf(read({ ...update(null, {}, data), event: 'deleted', ...body }));
    const port = deleted({ object_type: 'dcim.interface', data: { id: 9, device: { id: 1 } } });
    const relations = new Relations();
    await relations.fetchSites([port, deleted({})]);
    expect(passes(readFilter('site:nyc'), port, relations.sitesOf(port))).toBe(true);
  });

  test('is written as it is read', () => {
    expect(filterText(readFilter('site:"New York" deleted VMs'))).toBe(
      'type:virtualmachine event:deleted site:"new york"',
    );
  });
});

describe('any body', () => {
  function survives(body: string) {
    let payload;
    try {
      payload = readPayload(body, 1000);
    } catch (error) {
      return error instanceof UserError;
    }
    const change = changeOf(merged(payload, payload));
    const relations = new Relations();
    passes({ site: ['a'] }, change, relations.sitesOf(change));
    passes({ tag: ['a'] }, change);
    JSON.stringify(change);
    const entry = entryOf(change, relations, 'https://netbox.example');
    return [[entry], [entry, entry]]
      .map(noticeOf)
      .every(({ embed }) => embed.description!.length <= 4096 && (embed.title ?? '').length <= 256);
  }

  test('is refused or becomes a notice that fits', () => {
    const key = fc.constantFrom(
      ...'id url name display tags site scope_id device custom_fields a_terminations object toString __proto__ constructor x'.split(
        ' ',
      ),
    );
    const { value, fields } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.jsonValue({ maxDepth: 1 }),
        fc.nat(3),
        fc.array(tie('value'), { maxLength: 3 }),
        tie('fields'),
      ),
      fields: fc.dictionary(key, tie('value'), { maxKeys: 6 }),
    }));
    const mostly = (usual: fc.Arbitrary<unknown>) =>
      fc.oneof({ arbitrary: usual, weight: 6 }, { arbitrary: value, weight: 1 });
    const body = fc.record({
      event: mostly(fc.constantFrom('created', 'updated', 'deleted', 'job_ended')),
      model: mostly(fc.constantFrom('device', 'Site', 'constructor', 'token')),
      timestamp: fc.oneof(value, fc.double()),
      username: value,
      request: value,
      data: mostly(fields),
      snapshots: mostly(fc.record({ prechange: mostly(fields), postchange: mostly(fields) })),
    });
    fc.assert(
      fc.property(
        fc.oneof(
          body.map((each) => JSON.stringify(each)),
          fc.string(),
          fc.json(),
        ),
        survives,
      ),
      { seed: 5, numRuns: 3000 },
    );
  });

  const holding = (value: string) => {
    const fields = `{"url":${value},"display":${value},"tags":${value},"custom_fields":${value},"x":${value}}`;
    return `{"event":"updated","model":"site","data":${fields},"snapshots":{"prechange":{},"postchange":${fields}}}`;
  };

  test.each<[string, (text: string) => string]>([
    ['[', (text) => text + ']'.repeat(text.length)],
    ['{"id":1},', (text) => `[${text}0]`],
    ['field ', (text) => JSON.stringify({ ...text.split(' ') })],
    ...['://a', ' ', '/api/a', '*', '\n'].map((unit): [string, typeof JSON.stringify] => [unit, JSON.stringify]),
  ])('takes linear time, with a run of %j', (unit, valueOf) => {
    expectLinear((text) => expect(survives(holding(valueOf(text)))).toBe(true), unit);
  });
});
