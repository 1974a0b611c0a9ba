import { type CustomField, type NetBoxClient, readCustomFields } from 'porterbot/netbox';
import type { CustomFields } from '../network/model';
import { someOf } from '../report';
import { type Choices, fieldValue, readChoices } from './field-values';
import { type Creation, KINDS, type Plan } from './plan';
import { unlessForbidden } from './records';

const isBlank = (value: unknown): boolean => value === undefined || value === null || value === '';
const nameOf = ({ name, label }: CustomField): string => (label ? `${name} ("${label}")` : name);

/** The values for one object, and why NetBox would refuse it. No reason quotes a value, which may be a secret. */
function valuesFor(
  { kind, source, updates }: Creation,
  fields: CustomField[],
  given: CustomFields,
  choices: Choices,
): { values: Record<string, unknown>; problems: string[] } {
  const values: Record<string, unknown> = {};
  const problems: string[] = [];
  for (const field of fields) {
    const isNeeded = field.isRequired && isBlank(field.default);
    // The inventory describes devices. Their ports, cables and VLANs take only what they cannot do without.
    const isWanted = isNeeded || kind === 'device';
    const texts = [
      isWanted ? source?.customFields?.[field.name] : undefined,
      updates && !isNeeded ? undefined : given[field.name],
    ];
    const text = texts.find((each) => each?.length);
    const read = text === undefined ? undefined : fieldValue(field, text, choices);
    if (read && 'value' in read) values[field.name] = read.value;
    else if (read) problems.push(`the custom field ${nameOf(field)} takes ${read.expected}`);
    else if (isNeeded) problems.push(`the required custom field ${nameOf(field)} has no value`);
  }
  return { values, problems };
}

function noteUnknownFields(plan: Plan, definitions: Map<string, CustomField>, given: CustomFields): void {
  const devices = plan.of('device').map(({ source }) => source?.customFields ?? {});
  const names = new Set([given, ...devices].flatMap((values) => Object.keys(values)));
  const unknown = [...names].filter((name) => !definitions.has(name));
  if (unknown.length) plan.skipped.push(`The values for ${someOf(unknown)}: NetBox has no custom field of that name.`);
}

/** Gives each planned object its custom fields, and takes those that NetBox would refuse over one out of the plan. */
export async function planCustomFields(netbox: NetBoxClient, plan: Plan, given: CustomFields = {}): Promise<void> {
  if (!plan.creations.length) return;
  const definitions = await unlessForbidden(readCustomFields(netbox));
  if (!definitions) {
    plan.skipped.push('Custom fields: the token may not view them, so none is checked or given a value.');
    return;
  }
  noteUnknownFields(plan, definitions, given);
  const fieldsOf = ({ kind }: Creation): CustomField[] =>
    [...definitions.values()].filter(({ objectTypes }) => objectTypes.includes(KINDS[kind].type));
  const choices = await readChoices(netbox, [...definitions.values()]);

  const reasons = new Map<Creation, string>();
  const taken = new Set<string>();
  for (const creation of plan.creations) {
    const fields = fieldsOf(creation);
    const { values, problems } = valuesFor(creation, fields, given, choices);
    for (const field of fields.filter(({ name, isUnique }) => isUnique && name in values)) {
      const key = JSON.stringify([KINDS[creation.kind].type, field.name, values[field.name]]);
      if (taken.has(key)) problems.push(`the custom field ${nameOf(field)} must be unique, and another has this value`);
      taken.add(key);
    }
    if (problems.length) reasons.set(creation, problems.join(', and '));
    if (!Object.keys(values).length) continue;
    // Once any value is sent, NetBox no longer counts a required field's default.
    const defaults = creation.updates ? [] : fields.filter((field) => !isBlank(field.default));
    creation.customFields = { ...Object.fromEntries(defaults.map((field) => [field.name, field.default])), ...values };
  }
  plan.refuse(reasons);
}
