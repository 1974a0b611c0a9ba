export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]!;

export const figure = (value: number): string =>
  value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(3);

export const note = (text: string): void => console.error(text);

interface Target {
  most?: number;
  least?: number;
  unit?: string;
}

/** Prints a row of the table. A missed target makes the run exit with 1. */
export function report(
  measure: string,
  figures: string,
  result: number,
  { most, least, unit = '×' }: Target = {},
): void {
  const isMet = result <= (most ?? Infinity) && result >= (least ?? 0);
  const bound = most === undefined ? least && `at least ${least}${unit}` : `at most ${most}${unit}`;
  if (!isMet) process.exitCode = 1;
  console.log(
    `| ${measure} | ${figures} | ${figure(result)}${unit} | ${bound ? `${bound}: ${isMet ? 'met' : '**missed**'}` : 'none'} |`,
  );
}

export const versus = (one: number, other: number, unit: string): string =>
  `${figure(one)} against ${figure(other)} ${unit}`;
