/** Building blocks for the schemas of request bodies. */
import { z } from 'zod';
import { invalid } from './errors';

/** Discord counts characters, not UTF-16 units. */
export const lengthOf = (value: string | null | undefined): number => [...(value ?? '')].length;

export const text = (min: number, max: number): z.ZodType<string> =>
  z
    .string()
    .refine((value) => lengthOf(value.trim()) >= min, `Must be between ${min} and ${max} in length.`)
    .refine((value) => lengthOf(value) <= max, `Must be ${max} or fewer in length.`);

export const id = z.string().regex(/^\d{1,20}$/, 'Value is not snowflake.');

export const bits = z.union([z.string().regex(/^\d+$/), z.int().min(0)]).transform((value) => BigInt(value));

/** An optional field, for which Discord takes null to mean absent. */
export const maybe = <T>(schema: z.ZodType<T>): z.ZodOptional<z.ZodType<T | undefined>> =>
  schema
    .nullable()
    .transform((value) => value ?? undefined)
    .optional();

export const link = (max: number, schemes = /^https?$/): z.ZodType<string> => z.url({ protocol: schemes }).max(max);

export const areDistinct = (values: unknown[]): boolean => new Set(values).size === values.length;

/** The body as the schema reads it, or error 50035 naming the first field at fault. */
export function read<T>(schema: z.ZodType<T>, body: unknown): T {
  const result = schema.safeParse(body);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  return invalid(path, message);
}
