import { xml } from './markup';

export const FONT = 'DejaVu Sans';

/** Lines and fills that people with colour blindness can tell apart. Red is kept for faults. */
const SEGMENTS = [
  ['#0072b2', '#cfe6f7'],
  ['#b87700', '#ffe7ad'],
  ['#00805d', '#c7eedf'],
  ['#7a52c7', '#e3d9f7'],
  ['#1596a8', '#cff3f7'],
  ['#7d7a00', '#f3f1b8'],
] as const;
export const [RED, PINK, INK, GREY, PALE] = ['#d1242f', '#ffe0e0', '#1f2328', '#656d76', '#b6bcc4'];

/** The line and the fill of one of a VLAN's segments. */
export const colorsOf = (segment: number): readonly [string, string] => SEGMENTS[segment % SEGMENTS.length]!;

export const small = (text: string, color = GREY): string =>
  `<font point-size="10" color="${color}">${xml(text)}</font>`;
