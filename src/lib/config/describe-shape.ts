import type { Shape } from '../settings/shape';
import { formatDuration } from '../text/duration';
import { code } from '../text/escape';
import { listOf } from '../text/phrases';
import type { Field } from './fields';

const USES = { post: ' to post in', read: ' to read', give: ' to hand out', name: '' };

const count = (number: number): string => number.toLocaleString('en');

function bounded(kind: string, { min, max }: { min?: number; max?: number }, show = count, unit = ''): string {
  if (min !== undefined && max !== undefined) return `${kind} (${show(min)} to ${show(max)}${unit})`;
  if (min !== undefined) return `${kind} (at least ${show(min)}${unit})`;
  return max === undefined ? kind : `${kind} (up to ${show(max)}${unit})`;
}

type ObjectShape = Shape & { kind: 'object' };

const withItsFields = ({ fields }: ObjectShape): string =>
  `{ ${Object.entries(fields)
    .map(([key, field]) => `${code(key)}: ${describeShape(field)}`)
    .join('; ')} }`;

/** What a shape takes, such as "a whole number (2 to 100)". */
export function describeShape(shape: Shape, ofObject: (shape: ObjectShape) => string = withItsFields): string {
  const inner = (part: Shape): string => describeShape(part, ofObject);
  switch (shape.kind) {
    case 'role':
    case 'channel':
      return `a ${shape.kind}${USES[shape.use]}`;
    case 'duration':
      return bounded('a duration', { ...shape, min: shape.min || undefined }, formatDuration);
    case 'choice':
      return listOf(shape.choices.map(String).map(code), 'or');
    case 'text':
      return bounded('text', { ...shape, min: (shape.min ?? 0) > 1 ? shape.min : undefined }, count, ' characters');
    case 'number':
      return bounded(shape.integer ? 'a whole number' : 'a number', shape);
    case 'boolean':
      return 'yes or no';
    case 'list':
      return `${bounded('a list', shape)}, each ${inner(shape.item)}`;
    case 'map':
      return `a map from ${inner(shape.key)} to ${inner(shape.value)}`;
    case 'union':
      return listOf([...new Set(shape.options.map(inner))], 'or');
    case 'object':
      return ofObject(shape);
    case 'json':
      return 'any JSON';
  }
}

const HINTS: Partial<Record<Shape['kind'], string>> = {
  duration: ' Write it like `30s`, `1h30m` or `2 days`.',
  map: ' Write it like `{ key: value, key: [one, two] }`.',
  object: ' Write it like `{ part: value, part: value }`.',
};

export function whatItTakes({ name, shape }: Pick<Field, 'name' | 'shape'>): string {
  const none = shape.nullable || shape.optional ? ', or `none`' : '';
  const holdsObjects = shape.kind === 'list' && shape.item.kind === 'object';
  const hint = holdsObjects ? ' Write it like `[{ part: value }, { part: value }]`.' : (HINTS[shape.kind] ?? '');
  return `${code(name)} takes ${describeShape(shape)}${none}.${hint}`;
}
