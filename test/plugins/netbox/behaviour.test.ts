import { describeAsFilled } from './as-filled';
import { describeBehaviour } from './behaviour';
import { useStandIn } from './stand-in';

describe.each(['3.7', '4.4', '4.7'])('on NetBox %s', (version) => {
  const subject = useStandIn({ version, basePath: '/netbox' });
  describeBehaviour(() => subject.netbox);
  describe('as teams fill it', () => describeAsFilled(() => subject.netbox));
});
