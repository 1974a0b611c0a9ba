import { isSamePort } from '../../../../src/plugins/netbox/objects/port-names';

test.each([
  ['Gi1/0/1', 'GigabitEthernet1/0/1', true],
  ['te1/1/1.100', 'TenGigabitEthernet1/1/1.100', true],
  ['TenGigE0/0/0/1', 'TenGigabitEthernet0/0/0/1', true],
  ['BE1', 'Bundle-Ether1', true],
  ['XGE0/0/1', 'XGigabitEthernet0/0/1', true],
  ['Po10', 'port-channel10', true],
  ['portchannel 10', 'Port-Channel10', true],
  ['Et49/1', 'Ethernet49/1', true],
  ['Te1/0/1', 'TwoGigabitEthernet1/0/1', false],
  ['Gi1/0/1', 'GigabitEthernet1/0/10', false],
  ['Gi0/1', 'GigabitEthernet1/0/1', false],
  ['ge-0/0/1', 'ge-0/0/1.0', false],
  ['1/0/1', 'GigabitEthernet1/0/1', false],
])('%s and %s: %s', (a, b, expected) => expect([isSamePort(a, b), isSamePort(b, a)]).toEqual([expected, expected]));
