import { parseOutput, platformNamed } from '../../../../src/plugins/topology/parse';

const bundles = (platform: string, command: string, ...lines: string[]) =>
  parseOutput(platformNamed(platform), command, `${lines.join('\n')}\n`).bundles;

test("an MLAG peer's ports are no members on EOS", () => {
  const table = ['Port-Channel Protocol Ports', 'Po5(U) LACP(a) Et9(PG+) PEt9(s)'];
  expect(bundles('eos', 'show port-channel dense', ...table)).toMatchObject([{ members: ['Et9'], suspended: [] }]);
});

test('without a forwarding state, the flags of AOS-CX tell a suspended member from one that has no link', () => {
  const rows = [
    '1/1/7 lag3 8 1 ASFNCD 00:00:5e:00:53:01 9 3',
    '1/1/8 lag3 9 1 ASFOE 00:00:5e:00:53:01 9 3',
    '1/1/9 lag3',
  ];
  expect(bundles('aruba_aoscx', 'show lacp interfaces', 'Actor details of all interfaces:', ...rows)).toEqual([
    { interface: 'lag3', members: ['1/1/7', '1/1/8', '1/1/9'], suspended: ['1/1/8'], isDown: false },
  ]);
});

test("a space in a bundle's name on IOS XR does not give its members to the bundle above", () => {
  const lines = ['Bundle-Ether7', ' Te0/1/0/0 Local Active', ' Bundle-Ether 8', ' Te0/1/0/1 Local Active'];
  expect(bundles('cisco_xr', 'show bundle', ...lines)).toMatchObject([
    { interface: 'Bundle-Ether7', members: ['Te0/1/0/0'] },
    { interface: 'Bundle-Ether8', members: ['Te0/1/0/1'] },
  ]);
});

test("a bundle that stands by for another router's is not down", () => {
  const bundle = (id: number, status: string) => [
    `Bundle-Ether${id}`,
    ` Status: ${status}`,
    ` Te0/1/0/${id} Local Standby`,
  ];
  expect(bundles('cisco_xr', 'show bundle', ...bundle(7, 'mLACP hot standby'), ...bundle(8, 'Down'))).toMatchObject([
    { isDown: false, suspended: [] },
    { isDown: true },
  ]);
});
