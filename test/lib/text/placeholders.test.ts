import { strayPlaceholders } from '../../../src/lib/text/placeholders';

const KNOWN = ['{user}', '{server}', '{count}'];
const check = (template: string) => strayPlaceholders(template, KNOWN, { ignoreCase: true });

test.each([
  ...['{@user}', '{username}', '{user.name}', '{user(proper)}', '{#rules}', '{&Member}', '{member count}', '{ user }'],
  ...['{user:mention}', '{{.User.Mention}}', '{0.mention}', '${member}', '%user%', '%server_name%', '$user', '$USER$'],
  ...['$(user)', '[user]', '[memberCount]', '[[user]]', '<user>', '<@user>', '@user'],
])('%s is pointed out', (stray) => {
  expect(check(`Hi ${stray}. Welcome!`)).toBe(
    `\`${stray}\` will be posted as typed. I fill in \`{user}\`, \`{server}\` and \`{count}\`.`,
  );
});

test.each(['{{user}}', '${server}'])('so are the extra marks of %s', (stray) => {
  expect(check(stray)).toContain(`The extra marks of \`${stray}\``);
});

test.each([
  '{USER} {server} :-{ }',
  '{user}{server}',
  'Ask <@123> or <@&456> in <#789> <:wave:111> <t:1:R> @everyone',
  '[members](https://club.example/caf%c3%a9%abc%20) [18+]',
  'Fees are $5, 10% or 20% off. Write to us@user.example',
])('%j is left alone', (template) => {
  expect(check(template)).toBeUndefined();
});

test('several are listed, also in a link, and letter case can count', () => {
  expect(check('{user.name} https://a.example/{guild}')).toMatch(/^`\{user\.name\}` and `\{guild\}`/);
  expect(strayPlaceholders('{Server}', KNOWN)).toContain('`{Server}` will be posted as typed');
});
