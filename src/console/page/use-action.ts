import { useContext, useState } from 'preact/hooks';
import type { Rendered, SentCall } from '../protocol';
import { api, ApiError, errorText } from './api';
import { SourceContext, useConsole } from './contexts';

export interface ActionState {
  isBusy?: boolean;
  error?: string;
  /** Someone else has changed what the form was based on. */
  isConflict?: boolean;
  /** An answer with blocks. One without is shown as a toast. */
  result?: Rendered & { file?: File };
}

export interface Action extends ActionState {
  /** Resolves with the new state. */
  run(call: SentCall, values?: Record<string, unknown>): Promise<ActionState>;
  clear(): void;
}

export function useAction(): Action {
  const { query, reload, announce } = useConsole();
  const source = useContext(SourceContext);
  const [state, setState] = useState<ActionState>({});

  async function send(call: SentCall, given: Record<string, unknown>): Promise<ActionState> {
    const chosen = Object.values(given).find((value) => value instanceof File);
    const file = chosen ?? (call.maxFileBytes === undefined ? undefined : source.file);
    if (file && file.size > (call.maxFileBytes ?? Infinity))
      return { error: `That file is over the limit of ${Number((call.maxFileBytes! / 2 ** 20).toFixed(2))} MiB.` };
    const typed = Object.entries(given).filter(([, value]) => !(value instanceof File));
    const values = { ...call.values, ...Object.fromEntries(typed) };
    const { action, basedOn } = call;
    const answer = await api.action({ section: source.section, query, action, values, basedOn }, file);
    reload();
    if (answer.blocks.length > 0) return { result: { ...answer, file } };
    announce(answer);
    source.dismiss?.();
    return {};
  }

  return {
    ...state,
    clear: () => setState({}),
    async run(call, values = {}) {
      setState((last) => ({ result: last.result, isBusy: true }));
      const next = await send(call, values).catch((error: unknown): ActionState => {
        const isConflict = error instanceof ApiError && error.status === 412;
        if (isConflict) reload();
        return { error: errorText(error), isConflict };
      });
      setState(next);
      return next;
    },
  };
}
