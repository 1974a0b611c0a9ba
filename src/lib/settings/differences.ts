import { isDeepStrictEqual } from 'node:util';
import { redact } from '../environment/redact';
import { valueAt } from './paths';
import { idUses } from './references';
import { definitionOf, isRecord, partSchema, unwrap, withoutInternal } from './schema';
import type { Settings } from './settings';
import { partShape, settingsShape, type Shape } from './shape';

/** One value that a change of settings replaced. A list counts as one value. */
export interface Difference {
  /** The name under which the settings are stored. */
  name: string;
  /** The field, and then the keys of the objects and maps within it. */
  path: string[];
  before?: unknown;
  after?: unknown;
  /** Set in place of the values if either holds a secret. */
  secret?: true;
  /** The channels that one must be able to read to be shown the values. */
  channelIds: string[];
}

/**
 * The channels whose readers alone are shown a field: those of `visibleIn`, or else those that the entries of a list or
 * a map post in or read.
 */
export function restrictingChannels({ schema, visibleIn }: Settings, values: object, field: string): string[] {
  const declared = (visibleIn as Record<string, ((values: object) => unknown[]) | undefined> | undefined)?.[field];
  if (declared) return declared(values).filter((id) => typeof id === 'string');
  const part = schema && partSchema(schema, field);
  if (!part || !['array', 'record'].includes(definitionOf(unwrap(part)).type)) return [];
  return idUses(schema, { [field]: valueAt(values, [field]) }, '')
    .filter(({ reference }) => reference.use === 'post' || reference.use === 'read')
    .map(({ id }) => id);
}

type Replaced = Pick<Difference, 'path' | 'before' | 'after' | 'secret'>;

/** Whether a text in the value holds one of the bot's secret variables, such as its token. */
export const holdsVariable = (value: unknown): boolean =>
  typeof value === 'string'
    ? redact(value) !== value
    : typeof value === 'object' && value !== null && Object.values(value).some(holdsVariable);

function compare(shape: Shape | undefined, before: unknown, after: unknown, path: string[]): Replaced[] {
  if (!shape || isDeepStrictEqual(before, after)) return [];
  if (isRecord(before) && isRecord(after) && (shape.kind === 'object' || shape.kind === 'map')) {
    return Object.keys({ ...before, ...after }).flatMap((key) =>
      compare(partShape(shape, key), valueAt(before, [key]), valueAt(after, [key]), [...path, key]),
    );
  }
  return [shape.secret || holdsVariable([before, after]) ? { path, secret: true } : { path, before, after }];
}

/** What differs in the values that admins set. Settings without a schema have none, since any part could be secret. */
export function differencesBetween(settings: Settings, before: object, after: object): Difference[] {
  const { name, schema } = settings;
  if (!schema) return [];
  const [earlier, now] = [withoutInternal(schema, before), withoutInternal(schema, after)];
  if (isDeepStrictEqual(earlier, now)) return [];
  return compare(settingsShape(schema), earlier, now, []).map((replaced) => {
    const channelIds = [before, after].flatMap((values) => restrictingChannels(settings, values, replaced.path[0]!));
    return { name, ...replaced, channelIds: [...new Set(channelIds)] };
  });
}
