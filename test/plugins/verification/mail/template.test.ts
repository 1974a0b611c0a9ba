import { codeMail, DEFAULT_TEXT, joinsCode } from '../../../../src/plugins/verification/mail/template';

test("names and an admin's text stay text", () => {
  const own = { subject: 'Join {server}', text: '<b>Hi</b> {user} of {server}\n\n{code}' };
  const { subject, text, html } = codeMail(own, { server: '<i>{code}\r\nBcc: x', user: 'a&b' }, 'abde-ABDE-3477');
  expect(subject).toBe('Join <i>{code} Bcc: x');
  expect(text).toBe('<b>Hi</b> a&b of <i>{code}\r\nBcc: x\n\nabde-ABDE-3477\n');
  expect(html).toContain('&#60;b&#62;Hi&#60;/b&#62; a&#38;b of &#60;i&#62;{code}');
  expect(html).toContain('>abde-ABDE-3477</strong>');
});

test.each([
  ['https://club.example/?c={code}', true],
  ['{code}.club.example', true],
  ['{server}{code}', true],
  ['It is {code}. Bye', false],
  [DEFAULT_TEXT, false],
])('whether %j could put the code in a link: %j', (template, joins) => expect(joinsCode(template)).toBe(joins));
