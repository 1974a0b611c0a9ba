import { type Command, InvalidArgumentError, Option } from 'commander';
import { formats, type Format } from 'porterbot/logic';
import { MAX_VLAN, typedVlans } from '../network/vlan-set';
import { JUMP_HOSTS_FORMAT } from '../scan/jump-hosts';
import { rangesFormat, variables } from '../variables';
import type * as actions from './actions';

const as =
  <T>({ parse, expected }: Format<T>) =>
  (text: string): T => {
    const value = parse(text.trim());
    if (value === undefined) throw new InvalidArgumentError(`It should be ${expected}.`);
    return value;
  };

const vlan = as(formats.integer(1, MAX_VLAN));
const vlans = as({ expected: 'a list of VLAN ids such as 10,20-29', parse: typedVlans });

function withField(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^(\w+)=(.+)$/s.exec(text.trim()) ?? [];
  if (!name || !value) throw new InvalidArgumentError("It should be a field's name and value, such as owner=Networks.");
  return { ...earlier, [name]: value };
}

/** The work loads only once a subcommand runs. */
const run =
  (name: keyof typeof actions) =>
  async (...values: unknown[]): Promise<void> =>
    ((await import('./actions'))[name] as (...given: unknown[]) => Promise<void>)(...values);

export function addTopologyCommands(program: Command): void {
  const topology = program
    .command('topology')
    .description('scan switches, find split VLANs, draw maps, and sync to NetBox');
  const json = new Option('--json', 'print JSON');
  const accept = new Option('--accept <vlans>', 'VLANs that are split on purpose, such as 10,20-29').argParser(
    (text: string, earlier: number[] = []) => [...earlier, ...vlans(text)],
  );
  const onScan = (name: string, description: string): Command =>
    topology
      .command(name)
      .description(description)
      .argument('<dir>', 'a saved scan, a folder like it made by hand, or a folder of terminal logs');

  topology
    .command('parse')
    .description("print one command's output as JSON")
    .argument('<file>', 'the output, or - for standard input')
    .option('--platform <name>', 'such as cisco_ios or junos; by default worked out from the text')
    .requiredOption('--command <command>', 'such as "show vlan"')
    .action(run('parse'));

  topology
    .command('scan')
    .description('collect neighbours, VLANs, ports and addresses over SSH; exits 1 if a device fails')
    .requiredOption('--out <dir>', 'where to save it, in place of an earlier scan there')
    .option('--inventory <file>', `an inventory of Nornir or Ansible (default: ${variables.inventory.name})`)
    .addOption(
      new Option('--netbox [filter]', 'take the devices from NetBox, such as "role=switch&site=oslo"').conflicts(
        'inventory',
      ),
    )
    .option('--follow <ranges>', 'also scan neighbours whose address is in these ranges', as(rangesFormat))
    .option('--jump-host <hosts>', 'reach the devices through [user@]host[:port]', as(JUMP_HOSTS_FORMAT))
    .option('--legacy-ssh', 'allow the SHA-1 key exchanges and CBC ciphers of old switches')
    .option('--timeout <seconds>', 'how long a device may stay silent (default: 30)', as(formats.integer(1, 600)))
    .option('--known-hosts <file>', 'the trusted host keys (default: DATA_DIR/topology/known_hosts)')
    .action(run('scan'));

  onScan('check', 'find split VLANs, mismatches and failed ports; exits 1 for a fault')
    .addOption(accept)
    .addOption(json)
    .action(run('check'));

  onScan('map', 'draw the network, or one VLAN')
    .argument('[vlan]', 'the VLAN whose segments to colour', vlan)
    .option('--vlan <id>', 'the same as the argument', vlan)
    .option('--around <device>', 'draw only the surroundings of this device')
    .option('-o, --out <file>', 'where to write it (default: standard output)')
    .addOption(
      new Option('--format <format>', "default: the file's extension, or svg").choices([
        'png',
        'svg',
        'dot',
        'graphml',
      ]),
    )
    .action(run('map'));

  onScan('path', 'give the way between two devices; exits 1 if there is none, or the VLAN stops')
    .argument('<from>', 'a device')
    .argument('<to>', 'another')
    .argument('[vlan]', 'the VLAN to follow', vlan)
    .addOption(json)
    .action(run('path'));

  onScan('locate', 'find the port that an address is on; exits 1 if no table has the address')
    .argument('<address...>', 'a MAC address in any spelling, or an IPv4 address')
    .addOption(json)
    .action(async (folder: string, address: string[], flags: object) =>
      (await import('./locate')).locate(folder, address, flags),
    );

  onScan('ports', "list a switch's ports: name, status, VLAN, description, neighbour")
    .argument('<device>', 'a scanned device')
    .addOption(json)
    .action(async (folder: string, device: string, flags: object) =>
      (await import('./ports')).ports(folder, device, flags),
    );

  topology
    .command('diff')
    .description('compare two scans; exits 1 if they differ')
    .argument('<before>', 'the earlier scan')
    .argument('<after>', 'the later one')
    .addOption(accept)
    .addOption(json)
    .action(run('diff'));

  onScan('sync', 'show what NetBox lacks, or create it; exits 1 for a conflict or a refusal')
    .option('--site <name>', "the site of the devices (default: the inventory's, NetBox's, or Discovered)")
    .option('--scanned-only', 'create no device that only its neighbours tell of')
    .option(
      '--field <name=value>',
      'a custom field of new objects, where the inventory gives none; may be repeated',
      withField,
    )
    .option('--apply', 'write to NetBox')
    .addOption(json)
    .action(run('sync'));

  onScan('drift', 'compare a scan with NetBox, and write nothing; exits 1 if they differ')
    .option('--site <name>', "the site of the devices (default: the inventory's, or NetBox's)")
    .option('--scanned-only', 'do not report a device that NetBox lacks if only its neighbours tell of it')
    .addOption(json)
    .action(run('drift'));
}
