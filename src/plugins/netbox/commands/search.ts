import { defineCommand, text } from 'porterbot';
import { configuredNetBox } from 'porterbot/netbox';
import { shown } from '../embed';
import { suggestSearches } from '../objects/suggestions';
import { readSearch } from '../search/request';
import { search } from '../search/search';
import { replyWithResults } from './_options';

export default defineCommand({
  description: 'Search NetBox for a name, an IP address, a network or a MAC',
  details: 'Narrow it with `site:`, `tag:`, `role:`, `status:`, `tenant:`, `vrf:` and `type:`.',
  examples: ['edge', '10.0.0.1', 'core site:"New York" type:device'],
  audience: 'controllers',
  bare: true,
  options: {
    text: text({
      description: 'What to look for',
      max: 500,
      suggest: (typed) => suggestSearches(configuredNetBox(), typed),
    }),
  },
  async run({ text }, context) {
    const netbox = configuredNetBox();
    const findings = await search(netbox, readSearch(text), netbox.timeoutMs);
    await replyWithResults(context, `NetBox: ${shown(text)}`, findings);
  },
});
