import { NetBoxError, readCustomFields, type CustomField, type NetBoxClient } from 'porterbot/netbox';
import { HIDDEN, isSecret } from './secrets';

const isSet = (value: unknown): boolean => value !== null && value !== undefined && value !== '';

/** Whether an object's `custom_fields` hold any value. */
export const hasCustomValues = (values: unknown): boolean =>
  typeof values === 'object' && values !== null && Object.values(values).some(isSet);

/** What each custom field is called, and whether its value may be shown. */
export class CustomFields {
  /** Without `definitions`, fields go by their names. With `null`, NetBox did not tell, and every value is hidden. */
  constructor(private readonly definitions: ReadonlyMap<string, CustomField> | null = new Map()) {}

  /** Asks NetBox each time, so that a field is hidden from the moment that someone hides it there. */
  static async read(netbox: NetBoxClient): Promise<CustomFields> {
    try {
      return new CustomFields(await readCustomFields(netbox, AbortSignal.timeout(netbox.timeoutMs)));
    } catch (error) {
      if (error instanceof NetBoxError) return new CustomFields(null);
      throw error;
    }
  }

  get areKnown(): boolean {
    return this.definitions !== null;
  }

  labelOf(name: string): string | undefined {
    return this.definitions?.get(name)?.label || undefined;
  }

  isHiddenByNetBox(name: string): boolean {
    return this.definitions?.get(name)?.isHidden ?? false;
  }

  isHidden(name: string): boolean {
    return !this.areKnown || this.isHiddenByNetBox(name) || isSecret(name) || isSecret(this.labelOf(name) ?? '');
  }

  /** A copy of an object's `custom_fields` without the values that are hidden. */
  redact(values: object): Record<string, unknown> {
    return Object.fromEntries(
      Object.entries(values).map(([name, value]) => [name, isSet(value) && this.isHidden(name) ? HIDDEN : value]),
    );
  }
}
