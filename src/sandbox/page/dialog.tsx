import type { ComponentChildren, JSX, TargetedKeyboardEvent } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  title: string;
  close: () => void;
  /** Turns the dialog into a menu anchored to this element, with no heading. */
  under?: Element | null;
  children: ComponentChildren;
}

const MARGIN = 6;

/** Positions the menu below the element, or above it if there is no room, and always on the screen. */
function positionMenu(menu: HTMLElement, element: Element): void {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = menu;
  const x = right - left < width / 2 ? right - width : left;
  const y = bottom + height + MARGIN < innerHeight ? bottom + 2 : top - height - 2;
  menu.style.left = `${Math.max(MARGIN, Math.min(x, innerWidth - width - MARGIN))}px`;
  menu.style.top = `${Math.max(MARGIN, y)}px`;
}

function moveByArrows(event: TargetedKeyboardEvent<HTMLElement>): void {
  const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const stops = Array.from(event.currentTarget.querySelectorAll<HTMLElement>('.choices button'));
  if (!by || stops.length === 0) return;
  event.preventDefault();
  const at = stops.indexOf(event.target as HTMLElement);
  stops.at(at < 0 ? Math.min(by, 0) : (at + by) % stops.length)!.focus();
}

/** The browser's own dialog, which keeps the focus inside, closes on Escape and gives the focus back. */
export function Dialog({ title, close, under, children }: Props): JSX.Element {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current!;
    dialog.showModal();
    if (under) positionMenu(dialog, under);
    return () => dialog.close();
  }, []);
  return (
    <dialog
      ref={ref}
      class={under ? 'menu' : undefined}
      aria-label={title}
      onCancel={close}
      onKeyDown={moveByArrows}
      onMouseDown={({ target }) => target === ref.current && close()}
    >
      <div>
        {!under && <h2>{title}</h2>}
        {children}
        {!under && (
          <button class="close" aria-label="Close" onClick={close}>
            ×
          </button>
        )}
      </div>
    </dialog>
  );
}
