import { check, faultCount } from '../../../src/plugins/topology/check';
import { faultLines } from '../../../src/plugins/topology/check/format';
import { changeCount, diff } from '../../../src/plugins/topology/diff';
import { buildNetwork } from '../../../src/plugins/topology/network/build';
import { tracePath } from '../../../src/plugins/topology/path';
import { listPorts, portLines } from '../../../src/plugins/topology/ports/list';
import { asText } from '../../../src/plugins/topology/report';
import { converge } from '../../../src/sandbox/lab/converge';
import { type LabSwitches, plugIn, sixSwitches } from '../../../src/sandbox/lab/model';
import { capturesOf, cdp, labNetwork, networkOf, vlans } from './networks';

/** The lab with VLAN 10 mended, after a change. */
function lab(change: (switches: LabSwitches) => unknown = () => undefined) {
  const switches = sixSwitches();
  switches.SW4.vlans[10] = 'Staff';
  change(switches);
  converge(Object.values(switches));
  return switches;
}

const faultsOf = (switches: LabSwitches) => [...faultLines(check(labNetwork(switches))).values()];
const errDisable = ({ SW2 }: LabSwitches) => (SW2.edgePorts[1].status = 'err-disabled');
const members = ({ SW3 }: LabSwitches) => SW3.ports.filter(({ channel }) => channel);

describe('check', () => {
  test('an err-disabled port is a fault, and one that is only down is none', () => {
    expect(faultsOf(lab())).toEqual([]);
    expect(faultsOf(lab(errDisable))).toEqual(['SW2 Gi1/2 ("Spare desk") is err-disabled.']);
  });

  test('a suspended member is a fault, and splits nothing while another works', () => {
    expect(faultsOf(lab((all) => (members(all)[0].isSuspended = true)))).toEqual([
      'The port-channel SW3 Po1 has 1 suspended member: Gi0/3.',
    ]);
  });

  test('a port-channel that is down carries no VLAN, though its members show their neighbour', () => {
    const switches = lab((all) => members(all).forEach((port) => (port.isSuspended = true)));
    expect(faultsOf(switches)).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/^VLAN 10 is split.*It cannot cross SW3 GigabitEthernet0\/3 \(suspended\) and /),
        'The port-channel SW3 Po1 is down and has 2 suspended members: Gi0/3 and Gi0/4.',
      ]),
    );
    expect(tracePath(labNetwork(switches), 'SW3', 'SW4').way.stops).toEqual(['SW3 GigabitEthernet0/3 is suspended']);
  });

  test('a port-channel that is shut down or empty is no fault', () => {
    const a = {
      'show etherchannel summary': 'Group Port-channel Protocol Ports\n1 Po1(SD) LACP Gi0/1(D)\n2 Po2(SD) -\n',
      'show interfaces status': 'Port Name Status Vlan Duplex Speed Type\nPo1 disabled 1 auto auto\n',
    };
    expect(faultCount(check(networkOf({ a })))).toBe(0);
  });

  test('members that stand alone still carry their VLANs', () => {
    const end = (far: string) => ({
      ...vlans(10),
      ...cdp(['Gi0/1', far, 'Gi0/1']),
      'show etherchannel summary': 'Group Port-channel Protocol Ports\n1 Po1(SD) LACP Gi0/1(I)\n',
    });
    expect(check(networkOf({ a: end('b'), b: end('a') }))).toMatchObject({
      splitVlans: [],
      portChannelFaults: [{ isDown: true }, { isDown: true }],
    });
  });

  test("on VRP, a member without a link is not suspended, and a guard's shutdown is err-disabled", () => {
    const a = {
      'display eth-trunk':
        "Eth-Trunk1's state information is:\nGE0/0/1 Selected 1GE\nGE0/0/2 Unselect 1GE\nGE0/0/3 Unselect 1GE\n",
      'display interface brief':
        'Interface PHY Protocol\nGigabitEthernet0/0/2 down down\nGigabitEthernet0/0/3(10G) up up\nGigabitEthernet0/0/4 #down down\n',
    };
    expect(check(networkOf({ a }))).toMatchObject({
      portChannelFaults: [{ suspended: ['GE0/0/3'] }],
      errDisabledPorts: [{ port: 'GigabitEthernet0/0/4', reason: 'loopback detection' }],
    });
  });
});

describe('changes', () => {
  test('hosts that come and go are none, and a port that becomes err-disabled is one', () => {
    const busy = lab(({ SW1, SW2, SW3 }) => {
      const host = { mac: '0000.5e00.5399', ip: '192.0.2.99' };
      plugIn(SW1, 'Visitor', 20, host);
      SW3.arp = [{ ...host, vlan: 20 }];
      Object.assign(SW2.edgePorts[0], { hosts: [], status: 'notconnect' });
    });
    expect(changeCount(diff(labNetwork(lab()), labNetwork(busy)))).toBe(0);
    expect(diff(labNetwork(lab()), labNetwork(lab(errDisable))).newFaults).toHaveLength(1);
  });

  test('a fault that a scan without port status could not see is neither new nor mended', () => {
    const captures = capturesOf(lab(errDisable));
    for (const { outputs } of captures) outputs.delete('show interfaces status');
    const [blind, seeing] = [buildNetwork(captures), labNetwork(lab(errDisable))];
    expect([diff(blind, seeing), diff(seeing, blind)].map(changeCount)).toEqual([0, 0]);
  });
});

describe('path', () => {
  test('goes round a link that spanning tree blocks, and names it', () => {
    const { way, report } = tracePath(labNetwork(lab()), 'SW5', 'SW6', 20);
    expect([way.hops!.map(({ to }) => to.device.name), way.stops]).toEqual([['SW4', 'SW6'], []]);
    expect(asText(report)).toContain('Blocked by spanning tree:\n  SW6 GigabitEthernet0/2 (to SW5), for all VLANs');
  });

  test('takes that link for a VLAN whose own tree leaves it open', () => {
    const { way } = tracePath(labNetwork(lab(({ SW4 }) => delete SW4.vlans[10])), 'SW5', 'SW6', 10);
    expect([way.hops!.length, way.blocked]).toEqual([1, []]);
  });

  test("stops where an MST instance blocks the only link, for that instance's VLANs alone", () => {
    const tree = (instance: number, state: string) =>
      `MST${instance}\nInterface Role Sts Cost Prio.Nbr Type\nGi0/1 Desg ${state} 4 128.1 P2p\n`;
    const a = {
      ...vlans(10, 20),
      ...cdp(['Gi0/1', 'b', 'Gi0/1']),
      'show spanning-tree': tree(0, 'FWD') + tree(1, 'BKN*'),
      'show spanning-tree mst configuration': 'Instance Vlans mapped\n0 1-19,21-4094\n1 20\n',
    };
    const stops = (vlan: number) => tracePath(networkOf({ a, b: vlans(10, 20) }), 'a', 'b', vlan).way.stops;
    expect([stops(10), stops(20)]).toEqual([[], ['spanning tree blocks a GigabitEthernet0/1']]);
  });
});

describe('ports', () => {
  test('a line has the name, status, VLAN, whole description and neighbour', () => {
    const switches = lab(({ SW2 }) => (SW2.edgePorts[0].description = 'Reception desk, by the door'));
    expect(portLines(listPorts(labNetwork(switches), 'sw2').ports).map((line) => line.split(/ {2,}/))).toEqual([
      ['Port', 'Status', 'VLAN', 'Description', 'Neighbour'],
      ['Gi0/1', 'up (blocked)', 'trunk', 'To SW1', 'SW1 Gi0/1'],
      ['Gi0/2', 'up', 'trunk', 'To SW3', 'SW3 Gi0/2'],
      ['Gi1/1', 'up', '10', 'Reception desk, by the door', '-'],
      ['Gi1/2', 'down', '10', 'Spare desk', '-'],
    ]);
  });

  test('a device without the table is refused with the cause', () => {
    expect(() => listPorts(labNetwork(lab(), 'SW2'), 'SW2')).toThrow('SW2 was not scanned. It timed out.');
    expect(() => listPorts(networkOf({ a: vlans(1) }), 'a')).toThrow('no table of port status from a');
  });
});
