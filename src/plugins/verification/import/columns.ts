import { z, type ImportData, type ImportPlan } from 'porterbot';

/** A column of the server's row that holds JSON. */
export function takeJson<Schema extends z.ZodType>(
  data: ImportData,
  plan: ImportPlan,
  column: string,
  schema: Schema,
): z.output<Schema> | undefined {
  const text = data.take('guild', column);
  if (!text) return undefined;
  try {
    return plan.parse(`the column ${column}`, schema, JSON.parse(String(text)));
  } catch {
    plan.leaveOut(`the column ${column}`, 'It is not valid JSON.');
    return undefined;
  }
}

/** A column that holds a JSON list, or in older rows a text with commas. */
export function takeList(data: ImportData, plan: ImportPlan, column: string): string[] {
  const text = String(data.take('guild', column) ?? '').trim();
  const entries = text.startsWith('[')
    ? plan.parseEach(`an entry of ${column}`, z.string(), takeJson(data, plan, column, z.array(z.unknown())))
    : text.split(',');
  return [...new Set(entries.map((entry) => entry.trim()).filter(Boolean))];
}
