import type { JSX } from 'preact';
import type { TableBlock } from '../../../lib/console/blocks';
import { Filters } from '../fields/filters';
import { changeQuery } from '../location';
import { Buttons } from './buttons';
import { Cell, formatFigure } from './cell';

function Pager({ paging: { key, page, size, total } }: Required<Pick<TableBlock, 'paging'>>): JSX.Element | null {
  if (total <= size) return null;
  const [first, last] = [(page - 1) * size + 1, Math.min(page * size, total)];
  // With aria-disabled a button keeps the focus when it reaches the end.
  const step = (label: string, to: number, isPossible: boolean): JSX.Element => (
    <button
      class="button small"
      aria-disabled={!isPossible}
      onClick={() => isPossible && changeQuery({ [key]: `${to}` })}
    >
      {label}
    </button>
  );
  return (
    <div class="pager">
      <span class="muted" aria-live="polite">
        {formatFigure(first)}–{formatFigure(last)} of {formatFigure(total)}
      </span>
      {step('Previous', page - 1, page > 1)}
      {step('Next', page + 1, last < total)}
    </div>
  );
}

export function Table({ columns, rows, empty = 'Nothing to show.', filters, paging }: TableBlock): JSX.Element {
  const hasButtons = rows.some(({ buttons }) => buttons?.length);
  return (
    <>
      {filters && <Filters fields={filters} pageKey={paging?.key} />}
      {rows.length === 0 && <p class="empty">{empty}</p>}
      {rows.length > 0 && (
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <th scope="col">{column}</th>
              ))}
              {hasButtons && (
                <th scope="col">
                  <span class="unseen">Actions</span>
                </th>
              )}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ cells, buttons = [] }) => (
              <tr>
                {cells.map((value, at) => (
                  <td data-label={columns[at]}>
                    <Cell value={value} />
                  </td>
                ))}
                {hasButtons && (
                  <td class="row-buttons">
                    <Buttons buttons={buttons} small />
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {paging && <Pager paging={paging} />}
    </>
  );
}
