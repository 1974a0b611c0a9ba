import { NetBoxClient } from 'porterbot/netbox';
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
  describe('as teams fill it', () => describeAsFilled(() => netbox));
  describe('the bot', () =>
    describeConversations(
      () => real,
      () => netbox,
    ));
});
