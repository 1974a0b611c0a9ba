// Written apart from the plugin's own tables, so some of these letters and lures are unknown to it.
// prettier-ignore
const LOOK_ALIKES: Record<string, string[]> = {
  a: ['а', 'à', '4', 'ɑ'], c: ['с', 'ç', 'k'], d: ['ԁ', 'cl', 'b'], e: ['е', 'é', '3', 'c'], i: ['l', '1', 'і', 'í', 'j'], l: ['1', 'i'],
  m: ['rn', 'nn', 'n'], n: ['ո', 'ñ', 'm'], o: ['0', 'о', 'ο', 'ö'], p: ['р', 'q'], r: ['г', 'ř'], s: ['5', 'ѕ', 'z'], t: ['7', 'ţ'],
  u: ['ս', 'ü', 'v'], w: ['vv', 'ԝ'], y: ['у', 'v'],
};
const LURES = 'gift nitro free login verify promo airdrop trade claim secure support bonus unlock lucky'.split(' ');

/** Every imitation of a domain that one change makes, by kind. */
export function imitationsOf(domain: string): Record<string, string[]> {
  const [name = '', ...rest] = domain.split('.');
  const suffix = rest.join('.');
  const changed = (change: (letter: string, at: number) => string[], width = 1) =>
    [...name]
      .flatMap((letter, at) => change(letter, at).map((part) => name.slice(0, at) + part + name.slice(at + width)))
      .filter((other) => other !== name)
      .map((other) => `${other}.${suffix}`);
  return {
    swapped: changed((letter, at) => (name[at + 1] ? [name[at + 1] + letter] : []), 2),
    doubled: changed((letter) => [letter + letter]),
    'look-alike': changed((letter) => LOOK_ALIKES[letter] ?? []),
    subdomain: ['a1.example', 'cdn-host.ru', 'login.xyz'].flatMap((host) => [`${domain}.${host}`, `${name}.${host}`]),
    lure: LURES.flatMap((lure) => [`${name}-${lure}.com`, `${lure}-${name}.net`, `${name}${lure}.xyz`]),
  };
}
