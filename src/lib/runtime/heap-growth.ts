import { setFlagsFromString } from 'node:v8';

const FLAG = '--heap-growing-percent';
const PERCENT = 30;

/**
 * Makes V8 collect its old space whenever that has grown by 30%. On a machine with much memory it would wait for 300%,
 * and a busy bot would hold over 100 MiB of garbage. An operator who starts Node with the flag keeps their own value.
 */
export function limitHeapGrowth(): void {
  if (!process.execArgv.some((flag) => flag.replaceAll('_', '-').startsWith(FLAG)))
    setFlagsFromString(`${FLAG}=${PERCENT}`);
}
