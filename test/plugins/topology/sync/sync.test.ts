import { startNetBox } from '../../../../src/sandbox/netbox';
import { describeAsFilled } from './as-filled';
import { describeSync } from './contract';

describe.each(['3.7', '4.7'])('a sync to the stand-in for NetBox %s', (version) => {
  let standIn: Awaited<ReturnType<typeof startNetBox>>;
  beforeAll(async () => (standIn = await startNetBox({ version, demo: false })));
  afterAll(() => standIn.close());

  describeSync(() => standIn);

  test('nothing was changed or deleted', () => {
    expect(new Set(standIn.requests.map(({ method }) => method))).toEqual(new Set(['GET', 'POST']));
  });

  describe('as teams fill it', () => describeAsFilled(() => standIn));
});
