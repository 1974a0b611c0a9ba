import { botLacks, choice, custom, database, defineCommand, file, offload, plural, text } from 'porterbot';
import type { CommandDefinition, ServerContext } from 'porterbot';
import type { readAddressList } from '../address-list';
import { parseAddress } from '../admin-answers';
import { replaceList } from '../records/lists';
import { hashAddress, Listed, Proofs, write } from '../records/tables';
import { requireSetup } from '../settings';
import { assertMayChangeAccess } from './_setup';

/** An address at any domain. The command has to be `sensitive`. */
export const address = custom({
  description: 'An e-mail address, or the name before its @',
  takes: 'rest',
  parse: (typed, { guild }) => parseAddress(typed, guild?.id ?? ''),
});

const EFFECT = { allowed: 'Only they can verify from now on.', barred: "They can't verify from now on." };

/** Deletes the message that the file came with, if there is one, and says whether the file is out of sight. */
async function removeUpload({ message, channel }: ServerContext): Promise<boolean> {
  if (!message) return true;
  if (botLacks(channel, ['ManageMessages']).length > 0) return false;
  return message.delete().then(
    () => true,
    () => false,
  );
}

const upload = (list: 'allowed' | 'barred', description: string): CommandDefinition =>
  defineCommand({
    description,
    details: 'A CSV or .xlsx table, one address a line, or the recipients of a mail. It replaces the earlier list.',
    options: {
      file: file({ description: 'A CSV, .xlsx or text file of addresses' }),
      column: text({
        description: "The column's title or letter, if several fit",
        optional: true,
        flag: true,
        max: 200,
      }),
      sheet: text({ description: "The sheet's name, or all", optional: true, flag: true, max: 100 }),
    },
    async run(values, context) {
      // The upload is deleted first, since a file that is refused would stay in the channel just as well, for all to read.
      const isOnShow = !(await removeUpload(context));
      assertMayChangeAccess(context);
      const { identities, summary } = await offload<typeof readAddressList>(
        require.resolve('../address-list'),
        'readAddressList',
        values.file.bytes,
        requireSetup(context.guildId).domains,
        { column: values.column, sheet: values.sheet },
      );
      const count = await replaceList(context.guildId, list, identities);
      const lines = [
        `The list holds ${plural(count, 'address', 'addresses')}. ${EFFECT[list]} Those who are verified stay so.`,
        ...summary,
      ];
      if (isOnShow) lines.push('Delete your message, since others can open its file.');
      await context.reply(lines.join('\n'));
    },
  });

const clear = defineCommand({
  description: 'Empty a list',
  options: { list: choice({ description: 'The list', choices: ['allowed', 'barred'] }) },
  async run({ list }, context) {
    assertMayChangeAccess(context);
    await replaceList(context.guildId, list, []);
    await context.reply(`There is no list of ${list} addresses any more.`);
  },
});

const release = defineCommand({
  description: "Let another account use a banned member's address",
  sensitive: true,
  options: { address },
  async run(values, context) {
    assertMayChangeAccess(context);
    const held = { guildId: context.guildId, addressHash: hashAddress(values.address) };
    const { affected } = await write((tx) => tx.table(Listed).delete({ ...held, list: 'banned' }));
    const proof = await database.read(Proofs).findOneBy(held);
    const rest = proof ? ` A proof still holds it, which \`verification revoke ${proof.userId}\` ends.` : '';
    await context.reply((affected ? 'The bar on that address is lifted.' : 'No ban bars that address.') + rest);
  },
});

export const addresses = defineCommand({
  description: 'Lists of allowed and barred addresses',
  subcommands: {
    allow: upload('allowed', 'Let only the addresses in a file verify'),
    bar: upload('barred', 'Keep the addresses in a file from verifying'),
    clear,
    release,
  },
});
