import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  title: string;
  close: () => void;
  children: ComponentChildren;
}

/** A modal dialog. A click beside it does not close it, since that would lose what has been typed. */
export function Dialog({ title, close, children }: Props): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const { current } = element;
    current?.showModal();
    return () => current?.close();
  }, []);
  return (
    <dialog ref={element} aria-label={title} onCancel={close}>
      <h2>{title}</h2>
      {children}
      <button type="button" class="icon-button" aria-label="Close" onClick={close}>
        ×
      </button>
    </dialog>
  );
}
