import { UserError } from 'porterbot/logic';
import { detectPlatform } from '../network/detect';
import type { Capture, Device } from '../network/model';
import { findCommand, findPlatform, parseAnswer, RefusedCommand } from '../parse';
import { addressTableOf, vrfIn } from '../parse/address-commands';
import { answerTo } from '../parse/answer';
import type { ParsedOutput } from '../parse/platform';
import type { ArpEntry, MacEntry } from '../parse/rows';

/** One device's MAC and ARP tables. A table that was not read is absent. */
export interface AddressTables {
  macs?: MacEntry[];
  arp?: ArpEntry[];
  /** Whether ARP entries of VRFs other than the default one may be missing. */
  lacksVrfs: boolean;
  warnings: string[];
}

const VRF_LIST = /^\w+ (?:ip )?vrf$/;

function parseTable(capture: Capture, device: Device, typed: string, text: string): ParsedOutput | undefined {
  const answer = answerTo(typed, text, capture.hostname ?? capture.name);
  // Some devices print nothing at all for an empty table.
  if (!answer.lines.length) return { [addressTableOf(typed) ?? 'vrfs']: [] };
  const own = findPlatform(device.platform ?? '');
  const platform = own && findCommand(own, typed) ? own : (detectPlatform(new Map([[typed, answer.lines]])) ?? own);
  const command = platform && findCommand(platform, typed);
  return command ? parseAnswer(platform, command, answer) : undefined;
}

/** Parses a device's MAC and ARP tables. One that is not understood becomes a warning. */
export function addressTablesOf(capture: Capture, device: Device): AddressTables {
  const tables: AddressTables = { lacksVrfs: false, warnings: [] };
  const vrfsRead = new Set<string>();
  let hasEveryVrf = false;
  let listed: string[] | undefined;
  for (const [typed, text] of capture.outputs) {
    if (!addressTableOf(typed) && !VRF_LIST.test(typed)) continue;
    try {
      const { macs, arp, vrfs, isOneVrf, warnings = [] } = parseTable(capture, device, typed, text) ?? {};
      const vrf = vrfIn(typed);
      listed ??= vrfs;
      if (macs) tables.macs = (tables.macs ?? []).concat(macs);
      if (arp) tables.arp = (tables.arp ?? []).concat(vrf ? arp.map((entry) => ({ ...entry, vrf })) : arp);
      if (arp && vrf) vrfsRead.add(asInFileName(vrf));
      hasEveryVrf ||= Boolean(arp?.length) && !isOneVrf;
      tables.warnings.push(...warnings.map((warning) => `${device.name}: ${typed}: ${warning}`));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (!(error instanceof RefusedCommand)) tables.warnings.push(`${device.name}: ${typed}: ${error.message}`);
    }
  }
  hasEveryVrf ||= listed?.every((vrf) => vrfsRead.has(asInFileName(vrf))) ?? false;
  return { ...tables, lacksVrfs: Boolean(tables.arp?.length) && !hasEveryVrf };
}

/** A command that is read from a file's name has lost its letter case and its underscores. */
const asInFileName = (name: string): string => name.toLowerCase().replaceAll('_', ' ');
