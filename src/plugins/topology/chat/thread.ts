import { clip, offload, quote, UserError } from 'porterbot/logic';
import type * as tasks from './tasks';

type Tasks = typeof tasks;

/** Escapes the markup in a refusal of `work`, which is plain text that repeats what devices and members have said. */
export async function quotingRefusals<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof UserError ? new UserError(quote(clip(error.message, 1500))) : error;
  }
}

/** Runs a task in a worker thread, so that parsing, drawing and SSH never hold up chat. */
export function inThread<Name extends keyof Tasks>(
  name: Name,
  ...values: Parameters<Tasks[Name]>
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  return quotingRefusals(() => offload<Tasks[Name]>(require.resolve('./tasks'), name, ...values));
}
