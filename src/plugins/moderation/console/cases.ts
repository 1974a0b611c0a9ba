import { defineConsoleView } from 'porterbot';
import { caseBlocks, pardonAction, reasonAction } from './case';
import { casesBlock } from './list';
import { memberBlocks, noteAction } from './member';

export default defineConsoleView({
  render: async (context) => [
    ...(await caseBlocks(context)),
    ...(await memberBlocks(context)),
    await casesBlock(context),
  ],
  actions: { reason: reasonAction, pardon: pardonAction, note: noteAction },
});
