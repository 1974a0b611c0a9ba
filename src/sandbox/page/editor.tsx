import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { MessageView, View } from '../web/protocol';
import { entities } from './options';
import { useSession } from './session';

/** Mentions as they were typed. Saving turns them into markup again. */
function asTyped(view: View, content: string): string {
  const named = entities(view, ['user', 'role', 'channel']);
  return content.replace(
    /```[^]*?```|`[^`]*`|(?<=^|\s)<(?:@&?|#)(\d+)>(?![\w-])/g,
    (markup, id?: string) => named.find(({ value }) => value === id)?.label ?? markup,
  );
}

/** Replaces a message while its author edits it. */
export function Editor({ message, close }: { message: MessageView; close: () => void }): JSX.Element {
  const { view, act } = useSession();
  const [text, setText] = useState(() => asTyped(view, message.content));
  const box = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    box.current!.focus();
    box.current!.selectionStart = text.length;
  }, []);

  const save = async (): Promise<void> => {
    const isChanged = text !== asTyped(view, message.content);
    if (!isChanged || !(await act({ type: 'edit', message: message.id, content: text })).error) close();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') close();
    if (event.isComposing || event.key !== 'Enter' || event.shiftKey) return;
    event.preventDefault();
    void save();
  };
  return (
    <div class="editor">
      <textarea
        ref={box}
        aria-label="Edit message"
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <p class="hint">
        Esc to{' '}
        <button class="link" onClick={close}>
          cancel
        </button>{' '}
        • Enter to{' '}
        <button class="link" onClick={() => void save()}>
          save
        </button>
      </p>
    </div>
  );
}
