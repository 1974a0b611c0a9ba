import { findings, type Finding } from 'porterbot';
import { configuredNetBox, NetBoxError, netboxVariables } from 'porterbot/netbox';
import { CustomFields } from './custom-fields';
import { webhookSecret } from './feed/settings';
import { DEVICE } from './objects/kinds';

const MIN_VERSION = '3.7';
const NO_WORKER = 'NetBox has no worker running, so it sends no webhooks. Start its `rqworker`.';
const NO_CUSTOM_FIELDS = 'The token cannot read custom fields, so all their values are hidden. Let it view them.';

export async function checkNetBox(): Promise<Finding[]> {
  if (!netboxVariables.url.isSet() || !netboxVariables.token.isSet()) return [];
  const netbox = configuredNetBox();
  try {
    // The status may be open to anyone, so only a list proves that the token works.
    await netbox.page(DEVICE.path, { brief: 1, limit: 1 });
    const status = await netbox.get<Record<string, unknown>>('status');
    const version = await netbox.version();
    const found = (await netbox.isAtLeast(MIN_VERSION))
      ? findings.fine(`NetBox ${version} answers, and takes the token.`)
      : findings.problem(`NetBox is version ${version}. Upgrade it to ${MIN_VERSION} or later.`);
    const warnings = [
      webhookSecret.isSet() && status['rq-workers-running'] === 0 && NO_WORKER,
      !(await CustomFields.read(netbox)).areKnown && NO_CUSTOM_FIELDS,
    ];
    return [found, ...warnings.flatMap((warning) => (warning ? findings.warning(warning) : []))];
  } catch (error) {
    if (error instanceof NetBoxError) return [findings.problem(error.message)];
    throw error;
  }
}
