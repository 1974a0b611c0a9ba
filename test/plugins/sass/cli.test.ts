import { Command } from 'commander';
import { UserError } from 'porterbot/logic';
import { cli } from '../../../src/plugins/sass/cli';

test.each([
  [['export'], /--guild ID or --shared/],
  [['export', '--guild', 'chess'], /Discord id/],
])('`sass %j` is refused', async (words, reason) => {
  const program = new Command();
  cli(program);
  const running = program.parseAsync(['sass', ...words], { from: 'user' });
  await expect(running).rejects.toThrow(UserError);
  await expect(running).rejects.toThrow(reason);
});
