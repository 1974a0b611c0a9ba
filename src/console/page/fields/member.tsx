import type { JSX, TargetedKeyboardEvent } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import type { Named } from '../../protocol';
import { api, errorText } from '../api';
import { SourceContext } from '../contexts';
import type { ControlProps } from './values';

const TYPING_PAUSE_MS = 200;

/** A combo box that searches the server's members. Only a chosen member counts, never a guess from the text. */
export function MemberInput({ input, value, change }: ControlProps<'member'>): JSX.Element {
  const { users } = useContext(SourceContext);
  const [typed, setTyped] = useState('');
  const [picked, setPicked] = useState<Named>();
  const [search, setSearch] = useState<{ found: Named[]; error?: string }>();
  const [active, setActive] = useState(0);
  const id = typeof value === 'string' ? value : undefined;
  const found = search?.found ?? [];

  useEffect(() => {
    if (!typed.trim()) return setSearch(undefined);
    const request = new AbortController();
    const show = (next: typeof search): void => void (request.signal.aborted || (setSearch(next), setActive(0)));
    const timer = setTimeout(() => {
      api.members(typed, request.signal).then(
        (members) => show({ found: members }),
        (error: unknown) => show({ found: [], error: errorText(error) }),
      );
    }, TYPING_PAUSE_MS);
    return () => {
      clearTimeout(timer);
      request.abort();
    };
  }, [typed]);

  function pick(member: Named): void {
    setPicked(member);
    setTyped('');
    change(member.id);
  }

  function press(event: TargetedKeyboardEvent<HTMLElement>): void {
    const [step, member] = [{ ArrowDown: 1, ArrowUp: -1 }[event.key], found[active]];
    if (!member) return;
    if (step) setActive((active + step + found.length) % found.length);
    else if (event.key === 'Enter') pick(member);
    else if (event.key === 'Escape') setSearch(undefined);
    else return;
    event.preventDefault();
  }

  const listId = `${input.id}-list`;
  return (
    <div class="combo">
      <input
        {...input}
        ref={(element) => element?.setCustomValidity(typed ? 'Choose a member from the list.' : '')}
        type="text"
        role="combobox"
        autocomplete="off"
        placeholder="A name or an id"
        aria-expanded={found.length > 0}
        aria-controls={listId}
        aria-activedescendant={found[active] && `${listId}-${active}`}
        value={typed || (id ? (picked?.id === id ? picked.name : (users[id] ?? id)) : '')}
        onInput={({ currentTarget }) => {
          setTyped(currentTarget.value);
          if (id) change(null);
        }}
        onKeyDown={press}
        onBlur={() => setSearch(undefined)}
      />
      <ul id={listId} role="listbox" aria-label="Members" hidden={found.length === 0}>
        {found.map((member, at) => (
          <li
            id={`${listId}-${at}`}
            role="option"
            aria-selected={at === active}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => pick(member)}
          >
            {member.name}
          </li>
        ))}
      </ul>
      <div role="status">{search?.found.length === 0 && <p>{search.error ?? 'No member has that name.'}</p>}</div>
    </div>
  );
}
