import { z } from 'zod';
import { labelOf } from '../../src/console/sections/settings/controls';
import { fromForm, toForm } from '../../src/console/sections/settings/form-values';
import { setting } from '../../src/lib/settings/fields';
import { partShape, settingsShape } from '../../src/lib/settings/shape';

const shapeOf = (schema: z.ZodType) => partShape(settingsShape(z.object({ field: schema })), 'field')!;
const duration = setting.duration({ max: 1e12 });
const rule = z.object({
  wait: duration.optional(),
  skip: z.array(setting.channel()).optional(),
  on: z.boolean().optional(),
});

test.each<[string, z.ZodType, unknown[]]>([
  ['text', z.string(), ['', ' padded ', 'two\nlines']],
  ['text or null', z.string().nullable(), [null, 'null']],
  ['a duration', duration.nullable(), [null, 0, 1500, 90_000, 2000 * 86_400_000]],
  ['a number', z.number().nullable(), [null, 0, -1.5]],
  ['choices that are not text', z.literal([0, 1, 'many']), [0, 1, 'many']],
  ['a list of words', z.array(z.string()), [[], ['a b', '++']]],
  ['a list of numbers', z.array(z.int()), [[0, 10]]],
  ['a list of messages', z.array(z.string().max(2000)), [['one\ntwo', 'three']]],
  ['a map', z.record(z.string(), rule), [{}, { a: {}, b: { wait: 0, skip: ['1'], on: false } }]],
  ['an object or null', rule.nullable(), [null, { on: true }]],
  ['a union', z.union([z.string(), z.array(z.number())]), ['', '1', [1]]],
])('%s comes back from its control as it was', (_, schema, values) => {
  const shape = shapeOf(schema);
  const roundTrip = (value: unknown) => fromForm(shape, JSON.parse(JSON.stringify(toForm(shape, value))), 'field');
  expect(values.map(roundTrip)).toStrictEqual(values);
});

test('lines may end in any way, and empty ones do not count', () => {
  expect(fromForm(shapeOf(z.array(z.int())), ' 10\r\n\n20 \n', 'field')).toEqual([10, 20]);
});

test.each<[z.ZodType, unknown, string]>([
  [duration, '10', '`10` is not a length of time'],
  [z.array(z.int()), '10, 20', '`10, 20` is not a number'],
  [z.union([z.string(), z.number()]), 'bare', '`bare` is not JSON'],
  [z.record(z.string(), z.int()), [1, 2].map((value) => ({ key: 'a', value })), '`a` twice'],
  [z.record(setting.role(), z.int()), [{ key: null, value: 1 }], 'not filled in'],
])('what cannot be read is refused with its cause (%#)', (schema, given, cause) => {
  expect(() => fromForm(shapeOf(schema), given, 'field')).toThrow(cause);
});

test('keys read as words', () => {
  expect(['autoRoleIds', 'dm', 'messageId', 'id', 'max_size'].map(labelOf)).toEqual([
    'Auto roles',
    'DM',
    'Message',
    'ID',
    'Max size',
  ]);
});
