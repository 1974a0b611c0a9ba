import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ChartBlock } from '../../../lib/console/blocks';
import { formatFigure } from './cell';

const COLOURS = 6;
const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function shownLabel(label = ''): string {
  if (!/^\d{4}-\d\d-\d\d$/.test(label)) return label;
  return new Date(label).toLocaleDateString([], { day: 'numeric', month: 'short', timeZone: 'UTC' });
}

/** A round, even number that is at least `value`, so that the middle of the axis is whole too. */
function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(Math.max(value / 2, 1)));
  return Math.max(Math.ceil(value / 2 / unit) * unit * 2, 2);
}

/** The same values as text, for a screen reader. */
function Values({ labels, series }: ChartBlock): JSX.Element {
  return (
    <div class="unseen">
      <ul>
        {labels.map((label, at) => (
          <li>{`${shownLabel(label)}: ${series.map(({ name, values }) => `${name} ${values[at] ?? 0}`).join(', ')}`}</li>
        ))}
      </ul>
    </div>
  );
}

export function Chart(chart: ChartBlock): JSX.Element {
  const { kind, labels, series } = chart;
  const [pointed, setPointed] = useState<number>();
  const columns = labels.map((_, at) => series.map(({ values }) => values[at] ?? 0));
  const top = roundUp(Math.max(...columns.map((column) => (kind === 'bar' ? sum(column) : Math.max(...column))), 0));
  const colourOf = (at: number): string => `series-${at % COLOURS}`;
  /** A series' value under the pointer, or else the total of its bars. */
  const figureOf = (values: readonly number[]): string | number =>
    pointed === undefined ? (kind === 'bar' ? sum(values) : '') : (values[pointed] ?? 0);

  return (
    <>
      <div class="chart" aria-hidden="true">
        <div class="y-axis">
          {[top, top / 2, 0].map((tick) => (
            <span>{tick.toLocaleString([], { notation: 'compact' })}</span>
          ))}
        </div>
        <div class="plot" onPointerLeave={() => setPointed(undefined)}>
          {kind === 'line' && (
            <svg viewBox={`0 0 ${labels.length} ${top}`} preserveAspectRatio="none">
              {series.map(({ values }, at) => (
                <polyline
                  class={colourOf(at)}
                  points={values.map((value, x) => `${x + 0.5},${top - value}`).join(' ')}
                />
              ))}
            </svg>
          )}
          {columns.map((column, x) => (
            <div class="column" onPointerEnter={() => setPointed(x)}>
              {kind === 'bar' &&
                column.map((value, at) => <span class={colourOf(at)} style={{ height: `${(100 * value) / top}%` }} />)}
            </div>
          ))}
        </div>
        <div class="x-axis">
          {[...new Set([0, labels.length >> 1, labels.length - 1])].map((at) => (
            <span>{shownLabel(labels[at])}</span>
          ))}
        </div>
      </div>
      <ul class="legend">
        {series.map(({ name, values }, at) => (
          <li>
            <span class={`swatch ${colourOf(at)}`} />
            {name} <strong>{formatFigure(figureOf(values))}</strong>
          </li>
        ))}
        {pointed !== undefined && <li class="muted">{shownLabel(labels[pointed])}</li>}
      </ul>
      <Values {...chart} />
    </>
  );
}
