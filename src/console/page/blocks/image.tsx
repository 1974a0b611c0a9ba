import type { JSX, TargetedKeyboardEvent, TargetedPointerEvent, TargetedWheelEvent } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { ImageBlock } from '../../../lib/console/blocks';

const FITTED = { x: 0, y: 0, zoom: 1 };
const [MAX_ZOOM, ZOOM_STEP, PAN_STEP] = [30, 1.4, 60];
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Moves by dragging or the arrow keys, and zooms by pinching, the wheel, or + and -. */
export function PanZoom({ svg, alt }: ImageBlock): JSX.Element {
  const [view, setView] = useState(FITTED);
  const pointers = useRef(new Map<number, DOMPoint>()).current;
  const source = useMemo(() => `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`, [svg]);
  useEffect(() => setView(FITTED), [svg]);

  const pan = (right: number, down: number): void => setView(({ x, y, zoom }) => ({ x: x + right, y: y + down, zoom }));

  /** Keeps the point `at`, measured from the frame's centre, where it is. */
  const zoomBy = (wanted: number, at = new DOMPoint()): void =>
    setView(({ x, y, zoom }) => {
      const factor = Math.min(Math.max(zoom * wanted, 0.5), MAX_ZOOM) / zoom;
      return { x: at.x + (x - at.x) * factor, y: at.y + (y - at.y) * factor, zoom: zoom * factor };
    });

  function pointOf({ clientX, clientY, currentTarget }: MouseEvent & { currentTarget: Element }): DOMPoint {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    return new DOMPoint(clientX - left - width / 2, clientY - top - height / 2);
  }

  function move(event: TargetedPointerEvent<HTMLElement>): void {
    const [from, to] = [pointers.get(event.pointerId), pointOf(event)];
    if (!from) return;
    pointers.set(event.pointerId, to);
    const other = [...pointers.values()].find((point) => point !== to);
    if (!other) return pan(to.x - from.x, to.y - from.y);
    const distance = ({ x, y }: DOMPoint): number => Math.hypot(x - other.x, y - other.y) || 1;
    zoomBy(distance(to) / distance(from), other);
  }

  function wheel(event: TargetedWheelEvent<HTMLElement>): void {
    // Until the picture is clicked, the wheel scrolls the page past it.
    if (!event.ctrlKey && document.activeElement !== event.currentTarget) return;
    event.preventDefault();
    zoomBy(1.15 ** -Math.sign(event.deltaY), pointOf(event));
  }

  function press(event: TargetedKeyboardEvent<HTMLElement>): void {
    const [arrow, factor] = [ARROWS[event.key], { '+': ZOOM_STEP, '=': ZOOM_STEP, '-': 1 / ZOOM_STEP }[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow) pan(arrow[0] * PAN_STEP, arrow[1] * PAN_STEP);
    else if (factor) zoomBy(factor);
    else if (event.key === '0') setView(FITTED);
    else return;
    event.preventDefault();
  }

  const side = `${view.zoom * 100}%`;
  return (
    <div class="pan-zoom">
      <div
        class="frame"
        role="application"
        aria-label="Picture. The arrow keys move it, + and - zoom, and 0 fits it"
        tabIndex={0}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          pointers.set(event.pointerId, pointOf(event));
        }}
        onPointerMove={move}
        onLostPointerCapture={({ pointerId }) => pointers.delete(pointerId)}
        onWheel={wheel}
        onKeyDown={press}
      >
        <img
          src={source}
          alt={alt}
          draggable={false}
          style={{ width: side, height: side, translate: `calc(${view.x}px - 50%) calc(${view.y}px - 50%)` }}
        />
      </div>
      <div class="buttons">
        <button class="button small" aria-label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)}>
          +
        </button>
        <button class="button small" aria-label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)}>
          −
        </button>
        <button class="button small" onClick={() => setView(FITTED)}>
          Fit
        </button>
      </div>
    </div>
  );
}
