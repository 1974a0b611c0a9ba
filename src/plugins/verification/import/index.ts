import { plural, type ImportData, type ImportPlan, type Transaction } from 'porterbot';
import { readAddress } from '../address';
import { hashAddress, Listed } from '../records/tables';
import { settings } from '../settings';
import { takeList } from './columns';
import { readProofs, storeProofs } from './proofs';
import { importSetup } from './setup';

const BARRED = 'Barred addresses';

/** EmailVerify bars every address that contains an entry. Only entries that are whole addresses have a match here. */
async function storeBlacklist(tx: Transaction, entries: readonly string[], plan: ImportPlan): Promise<void> {
  for (const [index, entry] of entries.entries()) {
    const address = readAddress(entry, []);
    if (typeof address === 'string') {
      const reason =
        'Porter bars only whole addresses, so those that contain this can verify if their domain is allowed.';
      plan.leaveOut(`the blacklist entry "${entry}"`, reason);
      continue;
    }
    const row = { guildId: plan.guildId, list: 'barred' as const, addressHash: hashAddress(address) };
    const [item, key] = [`entry ${index + 1} of the blacklist`, `barred:${row.addressHash}`];
    if (plan.wasImported(key) || (await tx.table(Listed).existsBy(row))) plan.keep(BARRED, item);
    else {
      await tx.insertAll(Listed, [row]);
      plan.add(BARRED, item, key);
    }
  }
}

/** Takes EmailVerify's domains, roles, blacklist and proofs. */
export async function importVerification(data: ImportData, plan: ImportPlan): Promise<void> {
  if (data.bot !== 'emailverify') return;
  await importSetup(data, plan);
  const allowed = takeList(data, plan, 'allowedEmails').length;
  if (allowed > 0) {
    plan.leaveOut(
      `allowedEmails, with ${plural(allowed, 'address', 'addresses')}`,
      'Porter admits no address outside its domains. Those who are verified stay so, and `verification grant` lets others in.',
    );
  }
  const [blacklist, proofs] = [takeList(data, plan, 'blacklist'), readProofs(data, plan)];
  if (proofs.length > 0) {
    plan.note(
      "EmailVerify keeps neither a proof's date nor its domain. So proofs are dated today, and Porter neither gives nor " +
        "takes their domains' roles until a member verifies again.",
    );
  }
  const { roleId } = plan.settingsAfter(settings);
  plan.write(async (tx) => {
    await storeBlacklist(tx, blacklist, plan);
    await storeProofs(tx, proofs, roleId, plan);
  });
}
