import { parseDomain } from '../../../src/plugins/automod/links/hosts';
import { chat } from './chat';
import { imitationsOf } from './imitations';

const OWN = ['uni.example', 'bristol.ac.uk', 'northfield.edu'];
let rules: Awaited<ReturnType<typeof chat>>;
beforeAll(async () => {
  const links = {
    denied: ['bad.example', 'evil.good.example', '203.0.113.7'],
    allowed: ['good.example', 'ok.bad.example', 'discord-gift.example'],
  };
  rules = await chat({ domains: [...OWN, '*.uci.edu'], settings: { links } });
});

test.each([
  ['https://%64%6c%73%63%6f%72%64.example', '`dlscord.example` imitates `discord.com`'],
  ['https://iscord.gift/x', 'imitates'],
  ['https://discordapp.co', 'imitates'],
  ['dlscord.gift/abc', 'imitates'],
  ['see steamcommunlty.com!', 'imitates `steamcommunity.com`'],
  ['https://discord.com@dlscord.example/', '`dlscord.example`'],
  ['https://discord.com@other.example/', 'reads `discord.com` leads to `other.example`'],
  ['HTTPS://DISСORD.COM', '(`xn--'],
  ['https://ｄｌｓｃｏｒｄ。com', '`dlscord.com`'],
  ['https://dls\u200bcord.com./', '`dlscord.com`'],
  ['**<https://dlscord.com>**', 'imitates'],
  ['||https://dlscord.com||', 'imitates'],
  ['(https://example.com,https://dlscord.com)', 'imitates'],
  ['https://dlscord.com\\@discord.com', '`dlscord.com`'],
  ['https://disc.ord.com', 'imitates'],
  ['https://discord-nitro.github.io', 'imitates'],
  ['https://freediscordnitro2026.ru', 'imitates'],
  ['https://steam-gift.ru', 'imitates'],
  ['https://uni.example.login.ru', 'imitates `uni.example`'],
  ['https://unl.example', 'imitates `uni.example`'],
  ['https://a.b.BAD.example:8080/x', '`bad.example` is on the deny list'],
  ['visit bad.example', 'deny list'],
  ['https://evil.good.example', 'deny list'],
  ['http://0xcb007107/', '`203.0.113.7`'],
  ['[https://discord.com/gifts](https://other.example)', 'reads `discord.com` leads to `other.example`'],
  ['[**paypal.com**](<https://other.example/paypal>)', 'reads `paypal.com`'],
  ['[steamcommunity.com/gift](<ht\ntps://oth\ner.example>)', 'leads to `other.example`'],
  ['[click](https://dlscord.com "title")', 'imitates'],
  ['discord.gg/abc', 'invite'],
  ['https://ptb.discord.com/%69nvite/abc', 'invite'],
])('%j: %s', (text, why) => expect(rules.alone(text)?.why).toContain(why));

// prettier-ignore
test.each([
  'discord.js.org', 'discogs.com', 'steamdb.info', 'discord.gift/abc', 'cdn.discordapp.com/a.png', 'media.discordapp.net', 'support.discord.com',
  'discord.com/channels/1/2', 'store.steampowered.com', 's.team/p/a', 'discordjs.guide', 'discordpy.readthedocs.io', 'discord-api-types.dev',
  'discourse.org', 'discover.com', 'discard.email', 'disboard.org', 'discordia.example', 'steamcharts.com', 'steamgifts.com', 'stream.example',
  'team-login.example', 'github.com/discord/discord-api-docs', 'web.archive.org/web/1/discord.com', 'mail.uni.example', 'unix.example', 'bristol.gov.uk',
  'bristol.com', 'bristol.zoom.us', 'login.bristol.supplier.example', 'visit-bristol.example', 'uic.edu', 'notbad.example', 'ok.bad.example', 'discord-gift.example', '[::1]:80/',
])('https://%s is innocent', (address) => expect(rules.alone(`see https://${address}.`)).toBeUndefined());

// prettier-ignore
test.each([
  'I use discord.py and discord.js', 'run steam.sh', 'I like Discord.It works', 'mail sam@unl.example', 'https://', 'http://%zz', '[the docs](https://example.com)',
  '[example.com](https://www.example.com/a)', '[main.py](https://github.com/a)', '[Node.js](https://nodejs.org)', '[ASP.NET](https://microsoft.com)',
  '[socket.io](https://github.com/socketio)', '[v1.2.3](https://example.com)', '[discord.gg](https://discord.com)', '[bank.example](https://good.example)',
])('%j is innocent', (text) => expect(rules.alone(text)).toBeUndefined());

test('with only the allow list, other links are stopped', async () => {
  const { alone } = await chat({ settings: { links: { unlisted: true, allowed: ['good.example'] } } });
  const texts = ['https://other.example', 'https://a.good.example', 'https://discord.com/channels/1/2', 'fine.So'];
  expect(texts.map((text) => Boolean(alone(text)))).toEqual([true, false, false, false]);
});

test('at least 90% of generated imitations are caught', () => {
  const owners = {
    Discord: ['discord.com', 'discord.gg', 'discord.gift', 'discordapp.com'],
    Steam: ['steamcommunity.com', 'steampowered.com'],
    server: OWN,
  };
  const tried = Object.entries(owners).flatMap(([owner, domains]) =>
    domains
      .flatMap((domain) => Object.entries(imitationsOf(domain)))
      .flatMap(([kind, hosts]) => hosts.map((host) => ({ owner, kind, host }))),
  );
  const distinct = [...new Map(tried.map((one) => [one.host, one])).values()];
  const caught = distinct.filter(({ host }) => rules.alone(`https://${host}/a`)?.why.includes('imitates'));
  if (process.env.SHOW_RATES) {
    const count = (all: typeof tried, group: string) =>
      all.filter(({ owner, kind }) => [owner, kind].includes(group)).length;
    const groups = [...Object.keys(owners), ...Object.keys(imitationsOf('a.b'))];
    console.log(groups.map((group) => `${group}: ${count(caught, group)} of ${count(distinct, group)}`).join('\n'));
  }
  expect(caught.length / distinct.length).toBeGreaterThanOrEqual(0.9);
});

test('a domain for a list is read as people write it', () => {
  const typed = [
    'Example.COM',
    '*.example.com',
    '<https://www.example.com/>',
    'münchen.example',
    'co.uk',
    'com',
    'example.com/a',
  ];
  expect(typed.map(parseDomain)).toEqual([
    ...Array(3).fill('example.com'),
    'xn--mnchen-3ya.example',
    ...Array(3).fill(undefined),
  ]);
});
