import { DAY } from 'porterbot/logic';
import type { DayCounts, Measure } from './counter';

interface Series {
  measure: Measure;
  label: string;
  colour: string;
}

/** Blue and orange stay apart for colour-blind readers. */
const PANELS: Series[][] = [
  [{ measure: 'messages', label: 'Messages', colour: '#8c9eff' }],
  [{ measure: 'commands', label: 'Commands', colour: '#4fd1b5' }],
  [
    { measure: 'joins', label: 'Joins', colour: '#5ab4f0' },
    { measure: 'leaves', label: 'Leaves', colour: '#f5a04a' },
  ],
];

const FONT = 'DejaVu Sans';
const [WIDTH, LEFT, RIGHT] = [900, 76, 860];
const [PANEL_HEIGHT, PLOT_TOP, PLOT_HEIGHT, FOOT] = [170, 52, 110, 40];
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** The top of an axis: a round number at or above `most`, whose half is whole. */
export function axisTop(most: number): number {
  for (let power = 1; ; power *= 10) {
    const top = [2, 4, 6, 8, 10].find((step) => step * power >= most);
    if (top) return top * power;
  }
}

const short = (value: number): string =>
  value >= 1e6 ? `${value / 1e6}M` : value >= 1e3 ? `${value / 1e3}k` : String(value);

const label = (x: number, y: number, anchor: string, text: string): string =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}" font-size="17" fill="#b5bac1">${text}</text>`;

function panel(days: readonly DayCounts[], series: Series[], offset: number): string[] {
  const top = axisTop(Math.max(...days.flatMap((counts) => series.map(({ measure }) => counts[measure]))));
  const floor = offset + PLOT_TOP + PLOT_HEIGHT;
  const slot = (RIGHT - LEFT) / days.length;
  const width = (slot * 0.8) / series.length;
  const grid = [0, 0.5, 1].flatMap((share) => {
    const y = floor - share * PLOT_HEIGHT;
    return [`<path d="M${LEFT} ${y}H${RIGHT}" stroke="#4e5058"/>`, label(LEFT - 10, y + 6, 'end', short(top * share))];
  });
  const bars = series.flatMap(({ measure, colour }, place) =>
    days.flatMap((counts, index) => {
      if (counts[measure] === 0) return [];
      // A bar has a minimum height, so that a count of one beside thousands still shows.
      const height = Math.max(2, (counts[measure] / top) * PLOT_HEIGHT);
      const x = LEFT + (index + 0.1) * slot + place * width;
      return `<rect x="${x}" y="${floor - height}" width="${width}" height="${height}" fill="${colour}"/>`;
    }),
  );
  const names = series.map(({ label: name, colour }) => `<tspan fill="${colour}">${name}</tspan>`).join(' and ');
  return [`<text x="${LEFT}" y="${offset + 38}" font-size="20" fill="#b5bac1">${names} a day</text>`, ...grid, ...bars];
}

export function chartSvg(days: readonly DayCounts[]): string {
  const height = PANELS.length * PANEL_HEIGHT + FOOT;
  const dates = days.flatMap(({ day }, index) => {
    if ((days.length - 1 - index) % 7 !== 0) return [];
    const date = new Date(day * DAY);
    const x = LEFT + ((index + 0.5) * (RIGHT - LEFT)) / days.length;
    return [
      `<path d="M${x} ${height - FOOT - 8}v7" stroke="#b5bac1"/>`,
      label(x, height - FOOT + 18, 'middle', `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="${FONT}">`,
    `<rect width="${WIDTH}" height="${height}" fill="#2b2d31"/>`,
    ...PANELS.flatMap((series, index) => panel(days, series, index * PANEL_HEIGHT)),
    ...dates,
    '</svg>',
  ].join('\n');
}

/** The chart as a PNG. It blocks its thread, so call it through `offload`. */
export async function drawChart(days: readonly DayCounts[]): Promise<Uint8Array> {
  const { Resvg } = await import('@resvg/resvg-js');
  const font = { fontFiles: [require.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf')], loadSystemFonts: false };
  return new Resvg(chartSvg(days), { font }).render().asPng();
}
