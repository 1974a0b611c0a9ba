import { readAddressList } from '../../../src/plugins/verification/address-list';
import type { Choice } from '../../../src/plugins/verification/list-file/choose';
import { splitRecipients, unwrap } from '../../../src/plugins/verification/list-file/recipients';
import { linksTo, xlsxOf } from '../../lib/files/xlsx';
import { expectLinear } from '../../support/growth';

const UNI = [{ pattern: 'uni.example', roleIds: [] }];
const [SAM, KIM] = ['sam@uni.example', 'kim@uni.example'];

const list = (file: string | Buffer, choice?: Choice) => readAddressList(Buffer.from(file), UNI, choice);
const read = async (...given: Parameters<typeof list>) => (await list(...given)).identities;
const summary = async (...given: Parameters<typeof list>) => (await list(...given)).summary.join('\n');

test.each([
  `${SAM}\nKim+x@uni.example\n`,
  `Members\nName;Address;E-Mail\nSam;1 High St;${SAM}\n\nKim;2 High St;${KIM}`,
  'username\r\nsam\r\nkim',
  `Members\n\n${SAM}\n${KIM}`,
  `Sam,${SAM}\nKim,${KIM}`,
  `Lee, Sam;${SAM}\nRoy, Kim;${KIM}`,
  `Members\nUsername;Student e-mail\nrook;${SAM}\npawn;${KIM}`,
  `Sam Lee <${SAM}>\nmailto:${KIM}`,
  `- ${SAM}\n- \u200b${KIM};`,
  `email,tutor\n${SAM},t@uni.example\nkim,t@uni.example`,
  'Name,Student username,Discord username\nSam,sam,rook\nKim,kim,pawn',
  'Name,Email\nSam,sam\nKim,kim\nTotal,2',
])('the table %j holds two', async (text) => expect(await read(text)).toEqual([SAM, KIM]));

test.each(
  Object.entries({
    'Microsoft Forms, answered anonymously': `Id,Email,Name,Where can we write?\n1,anonymous,,${SAM}\n2,anonymous,,${KIM}`,
    'Microsoft Forms in German': `ID;E-Mail;Name;Deine Uni-Adresse\n1;anonym;;${SAM}\n2;anonym;;${KIM}`,
    'Google Forms, with private accounts': `Timestamp,Email Address,Student address\n1/2/26,s@home.example,${SAM}\n1/2/26,k@home.example,${KIM}`,
    'a form that asks twice': `Email,Confirm email,Email me news?\n${SAM},${SAM},Yes\n${KIM},${KIM},No`,
    'a form with a question left open': `Name,Contact\nBo,n/a\nSam,${SAM}\nAl,\nKim,${KIM}`,
    "a union's export under the club's own address": `Club,Go\nEmail,go@uni.example\n\nSurname,Email\nLee,${SAM}\nRoy,${KIM}`,
    'a table of the club above that of its members': `Club,Club email\nGo,go@union.example\n\nName,Email\nSam,${SAM}\nKim,${KIM}`,
    'sections with totals': `Standard\nEmail,Name\n${SAM},Sam\nTotal,1\n\nAssociate\nEmail,Name\n${KIM},Kim\nTotal: 1,\nPrinted on 1 May`,
    "members' and tutors' addresses": `Tutor email,Student\na@uni.example,${SAM}\nb@uni.example,${KIM}`,
  }),
)('%s', async (_, text) => expect(await read(text)).toEqual([SAM, KIM]));

test.each([
  `Sam Lee <${SAM}>; Kim Roy <${KIM}>`,
  `"Lee, Sam" <${SAM}>; "Roy; Kim" <${KIM}>;`,
  `To: Lee, Sam (UG) <${SAM}>;\nCc: Roy, Kim <${KIM}>`,
  `Members\n${SAM} <${SAM}>, '${KIM}' <${KIM}>`,
  `Sam Lee (${SAM}) <${SAM}>; Kim Roy (${KIM})`,
  `${SAM}, Kim <${KIM}>`,
  `${SAM}, ${KIM}`,
  `${SAM} ${KIM}\n${SAM}`,
])('the recipients %j are two', async (text) => expect(await read(text)).toEqual([SAM, KIM]));

test('recipients may fill one long line', async () => {
  const line = Array.from({ length: 3000 }, (_, number) => `"Lee, Sam" <s${number}@uni.example>`).join('; ');
  expect(await read(line)).toHaveLength(3000);
});

test('the summary names the column, masks entries, and counts what is outside or left out', async () => {
  const rows = [
    'Name,Email,Other',
    'A,samuel@uni.example,s@home.example',
    'B,kim,',
    'C,,',
    'D,bo@else.example,',
    `E,${KIM},`,
  ];
  expect((await list(rows.join('\n'))).summary).toEqual([
    'I read column B (`Email`), starting with `sa***@uni.example`, `k***@uni.example` and `b***@else.example`.',
    '⚠️ Outside the allowed domains, and so unable to verify: 1, such as `b***@else.example`.',
    'I left out 1 row with a title, a total or no address: 4.',
    'I added @uni.example to 1 name without a domain.',
    'I did not use column C (`Other`) with 1 address.',
    'I merged 1 duplicate.',
  ]);
  expect(await summary('a@else.example')).toContain('all of them');
});

test('where two columns fit, the admin chooses', async () => {
  const text = `Email,Alias\n${SAM},sam.lee@uni.example\n${KIM},kim.roy@uni.example`;
  await expect(read(text)).rejects.toThrow(/column A \(`Email`\).*column B \(`Alias`\).*--column A/);
  expect(await read(text, { column: 'email' })).toEqual([SAM, KIM]);
  expect(await read(text, { column: 'B' })).toEqual(['sam.lee@uni.example', 'kim.roy@uni.example']);
  await expect(read(text, { column: 'Name' })).rejects.toThrow(/no addresses in a column `Name`/);
  await expect(read('Username,Personal email\nsam,s@home.example')).rejects.toThrow(/--column/);
});

test.each([
  [`email\n${SAM}\nkim@@uni.example`, /^[^@]*row 3[^@]*$/],
  [`email\n${SAM}\nkim.uni.example`, /row 3/],
  ['email\n1.23457E+11', /row 2/],
  [`Name,Email\nSam,${SAM}\nRoy,Kim,${KIM}`, /row 3: it has more cells/],
  [`Sam <${SAM}>; Committee; Kim <${KIM}>`, /recipient 2/],
  ['Id,Email\n1,anonymous\n2,anonymous', /no address/],
  ['Sam\nKim', /header/],
  [`${SAM}\nkim`, /header/],
  [`${SAM},a@uni.example\n${KIM},b@uni.example`, /--column/],
])('%j is refused', (text, cause) => expect(read(text)).rejects.toThrow(cause));

describe('a workbook', () => {
  const members = [['Email'], [SAM], [KIM]];

  test('is read from the sheet that holds the list', async () => {
    const file = xlsxOf({ About: [['Contact', 'go@uni.example']], Members: members });
    expect(await read(file)).toEqual([SAM, KIM]);
    expect(await summary(file)).toContain('column A (`Email`) of sheet `Members`');
  });

  test('with two lists needs the name of one, or `all`', async () => {
    const file = xlsxOf({ Now: members, Alumni: [['a@uni.example'], ['b@uni.example']] });
    await expect(read(file)).rejects.toThrow(/`Now`.*`Alumni`.*--sheet/);
    expect(await read(file, { sheet: 'now' })).toEqual([SAM, KIM]);
    expect(await read(file, { sheet: 'all' })).toHaveLength(4);
  });

  test('may hold student numbers, but no rounded one', async () => {
    expect(await read(xlsxOf({ A: [['Login'], [{ number: '2.0261234E7' }]] }))).toEqual(['20261234@uni.example']);
    await expect(read(xlsxOf({ A: [['Login'], [{ number: '1.2E+18' }]] }))).rejects.toThrow(/row 2/);
  });

  test('whose addresses are only behind links says so', async () => {
    await expect(read(xlsxOf({ A: [['Sam Lee']] }, linksTo(`mailto:${SAM}`)))).rejects.toThrow(/1 mail link/);
  });
});

test.each(['"', '<', 'a@', '(', ' ', '\\', 'a@b>;'])('a long run of %j is split in linear time', (piece) => {
  expectLinear((text) => splitRecipients(text)?.map(unwrap), piece, { before: 'a@b ', size: 4000 });
});
