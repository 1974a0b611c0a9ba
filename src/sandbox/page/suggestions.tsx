import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Option } from './options';

interface Suggestions {
  list: JSX.Element | null;
  /** ARIA attributes for the input field. */
  aria: object;
  /** Handles the arrows, Tab, Enter and Escape while the list is open, and returns whether it handled this key. */
  takes(event: KeyboardEvent): boolean;
}

/** A list above the composer. Unless `isEager`, nothing is chosen until an arrow is pressed, so Enter still sends. */
export function useSuggestions(options: Option[], choose: (option: Option) => void, isEager = true): Suggestions {
  const key = options.map(({ value }) => value).join();
  const [moved, setMoved] = useState<{ key: string; index: number | 'closed' }>();
  const index = moved?.key === key ? moved.index : isEager ? 0 : -1;
  if (options.length === 0 || index === 'closed') return { list: null, aria: {}, takes: () => false };

  function takes(event: KeyboardEvent): boolean {
    const at = index as number;
    if (event.key === 'ArrowDown') setMoved({ key, index: (at + 1) % options.length });
    else if (event.key === 'ArrowUp') setMoved({ key, index: (at <= 0 ? options.length : at) - 1 });
    else if (event.key === 'Escape') setMoved({ key, index: 'closed' });
    else if (['Enter', 'Tab'].includes(event.key) && !event.shiftKey && options[at]) choose(options[at]);
    else return false;
    event.preventDefault();
    return true;
  }

  const list = (
    // Preventing mousedown keeps the focus in the input field.
    <ul
      id="suggestions"
      role="listbox"
      aria-label="Suggestions"
      tabIndex={-1}
      onMouseDown={(event) => event.preventDefault()}
    >
      {options.map((option, place) => (
        <li
          key={place}
          id={`suggestion-${place}`}
          role="option"
          aria-selected={place === index}
          ref={(element) => void (place === index && element?.scrollIntoView({ block: 'nearest' }))}
          onClick={() => choose(option)}
        >
          {option.label} <small class="hint">{option.description}</small>
        </li>
      ))}
    </ul>
  );
  return { list, takes, aria: { 'aria-controls': 'suggestions', 'aria-activedescendant': `suggestion-${index}` } };
}
