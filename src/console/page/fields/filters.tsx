import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ConsoleField } from '../../../lib/console/fields';
import { useConsole } from '../contexts';
import { changeQuery } from '../location';
import { Fields } from './field';
import { asQuery, valuesFromQuery, type Values } from './values';

const TYPING_PAUSE_MS = 200;

/** A table's filters, which follow the page's query and change it after a pause in typing. */
export function Filters({ fields, pageKey }: { fields: readonly ConsoleField[]; pageKey?: string }): JSX.Element {
  const current = valuesFromQuery(fields, useConsole().query);
  const [typed, setTyped] = useState<Values>();
  const hasArrived = typed && JSON.stringify(asQuery(typed)) === JSON.stringify(asQuery(current));

  useEffect(() => {
    if (!typed) return;
    if (hasArrived) return setTyped(undefined);
    const apply = (): void => changeQuery({ ...asQuery(typed), ...(pageKey && { [pageKey]: null }) }, true);
    const timer = setTimeout(apply, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed, hasArrived]);

  return (
    <div class="filters">
      <Fields fields={fields} values={typed ?? current} change={setTyped} />
    </div>
  );
}
