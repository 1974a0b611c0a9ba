import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { SourceContext } from '../contexts';
import type { ActionState } from '../use-action';
import { Blocks } from './block';
import { Note } from './notes';

/** The blocks with which an action has answered. */
export function Result({
  result,
  dismiss,
}: Required<Pick<ActionState, 'result'>> & { dismiss: () => void }): JSX.Element {
  const { section } = useContext(SourceContext);
  const { message, blocks, users, file } = result;
  return (
    <SourceContext.Provider value={{ section, users, file, dismiss }}>
      <div class="result">
        {message && <Note text={message} />}
        <Blocks blocks={blocks} />
      </div>
    </SourceContext.Provider>
  );
}
