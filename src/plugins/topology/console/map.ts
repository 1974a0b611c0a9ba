import { defineConsoleView, quote, UserError, z, type ConsoleBlock, type ConsoleField } from 'porterbot';
import { deviceNames, scansOf } from '../chat/history';
import { inThread } from '../chat/thread';
import { MAX_VLAN } from '../network/vlan-set';
import { remembered } from './results';

const vlanId = z.coerce.number().int().min(1).max(MAX_VLAN).optional();

async function mapOf(
  folder: string,
  typedVlan: string | undefined,
  around: string | undefined,
): Promise<{ svg: string; alt: string }> {
  const { success, data: vlan } = vlanId.safeParse(typedVlan);
  if (!success) throw new UserError(`Give a VLAN id from 1 to ${MAX_VLAN}.`);
  const { caption, content } = await remembered(['map', folder, vlan, around], () =>
    inThread('draw', folder, vlan, around, 'svg'),
  );
  return { svg: content as string, alt: caption };
}

export default defineConsoleView({
  async render({ guildId, query }): Promise<ConsoleBlock[]> {
    const [latest] = await scansOf(guildId);
    if (!latest) return [];
    const names = (await deviceNames(guildId)).sort();
    const filters: ConsoleField[] = [
      { type: 'number', name: 'vlan', label: 'Show a VLAN', min: 1, max: MAX_VLAN, step: 1 },
      {
        type: 'select',
        name: 'around',
        label: 'Around a device',
        none: 'Any',
        choices: names.map((name) => ({ value: name, label: name })),
      },
    ];
    try {
      const map = await mapOf(latest.folder, query.vlan, query.around);
      return [{ type: 'image', title: 'Map', description: quote(map.alt), filters, ...map }];
    } catch (error) {
      // The filters stay, so that the one at fault can be changed.
      if (!(error instanceof UserError)) throw error;
      return [{ type: 'image', title: 'Map', description: error.message, filters, svg: '', alt: '' }];
    }
  },
});
