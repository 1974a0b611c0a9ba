import type { JSX } from 'preact';
import type { DetailsBlock, FiguresBlock, TabsBlock } from '../../../lib/console/blocks';
import { hrefWith } from '../location';
import { Cell, formatFigure } from './cell';

export function Figures({ figures }: FiguresBlock): JSX.Element {
  return (
    <dl class="figures">
      {figures.map(({ label, value, hint, tone = 'neutral' }) => (
        <div>
          <dt>{label}</dt>
          <dd class={`figure ${tone}`}>{formatFigure(value)}</dd>
          {hint && <dd class="muted">{hint}</dd>}
        </div>
      ))}
    </dl>
  );
}

export function Details({ details }: DetailsBlock): JSX.Element {
  return (
    <dl class="details">
      {details.map(({ label, value }) => (
        <div>
          <dt>{label}</dt>
          <dd>
            <Cell value={value} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function Tabs({ tabs }: TabsBlock): JSX.Element {
  return (
    <ul class="tabs">
      {tabs.map(({ label, query, current }) => (
        <li key={label}>
          <a href={hrefWith(query)} aria-current={current ? 'true' : undefined}>
            {label}
          </a>
        </li>
      ))}
    </ul>
  );
}
