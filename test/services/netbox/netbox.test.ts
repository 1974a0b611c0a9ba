import { NetBoxClient } from 'porterbot/netbox';
import { askNetBox } from '../../../src/plugins/topology/locate/netbox';
import { typedAddress } from '../../../src/plugins/topology/locate/typed-address';
import { fillWithDemoData } from '../../../src/sandbox/netbox/demo';
import { describeAsFilled } from '../../plugins/netbox/as-filled';
import { describeBehaviour } from '../../plugins/netbox/behaviour';
import { describeAsFilled as describeSyncAsFilled } from '../../plugins/topology/sync/as-filled';
import { describeSync } from '../../plugins/topology/sync/contract';
import { describeContract } from '../../sandbox/netbox/contract';
import { describeConversations } from './conversations';
import { START_TIMEOUT, startRealNetBox, type RealNetBox } from './real';

// Starting NetBox is costly, so every test that needs the real one is in this file.
let real: RealNetBox;
beforeAll(async () => (real = await startRealNetBox()), START_TIMEOUT);
afterAll(() => real?.close());

describe('a sync to an empty NetBox', () => {
  describeSync(() => real);
  describe('as teams fill it', () => describeSyncAsFilled(() => real));
});

describe('with the demo data', () => {
  let netbox: NetBoxClient;
  beforeAll(async () => {
    await real.reset();
    netbox = new NetBoxClient({ ...real, timeoutMs: 100_000 });
    const version = await netbox.version();
    await Promise.all([real.startWorker(), fillWithDemoData((path, fields) => netbox.create(path, fields), version)]);
  });
  afterAll(() => netbox?.close());

  describe('the contract', () => describeContract(() => ({ netbox, token: real.token })));
  describe("the plugin's logic", () => describeBehaviour(() => netbox));
  describe('as teams fill it', () => describeAsFilled(() => netbox, { variants: false }));
  test('locating names what NetBox has on an address', async () => {
    const lines = (typed: string) => askNetBox(netbox, { address: typedAddress(typed), arp: [] }, 100_000);
    expect(await lines('10.0.2.5')).toEqual([
      expect.stringMatching(/^10\.0\.2\.5\/24: on \S+ eth0, monitor\.example\.com, active/),
    ]);
    expect(await lines('0000.5e00.5301')).toEqual(['00:00:5e:00:53:01: on edge-1 xe-0/1/0']);
    expect(await lines('0000.5e00.53ee')).toEqual(['It has no record of this address.']);
  });
  describe('the bot', () =>
    describeConversations(
      () => real,
      () => netbox,
    ));
});
