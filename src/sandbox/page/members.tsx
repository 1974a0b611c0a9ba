import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { PersonView } from '../web/protocol';
import { Avatar, Name } from './avatar';
import { Dialog } from './dialog';
import { cssColor, isPresent, personIn, useSession } from './session';

function Profile({ person, close }: { person: PersonView; close: () => void }): JSX.Element {
  const { view, act, go } = useSession();
  const [error, setError] = useState<string>();
  const toggle = async (role: string): Promise<void> =>
    setError((await act({ type: 'role', member: person.id, role, held: !person.roles.includes(role) })).error);
  const become = (): void => {
    close();
    go({ user: person.id });
  };
  return (
    <Dialog title={person.name} close={close}>
      <p class="hint">ID {person.id}</p>
      <div class="choices" role="group" aria-label="Roles">
        {view.roles.map(({ id, name, color }) => (
          <button key={id} role="checkbox" aria-checked={person.roles.includes(id)} onClick={() => void toggle(id)}>
            <span style={{ color: cssColor(color) }}>{name}</span>
          </button>
        ))}
      </div>
      {error && (
        <p class="error" role="alert">
          {error}
        </p>
      )}
      {!person.bot && person.id !== view.user && (
        <button class="button primary" onClick={become}>
          Become {person.name}
        </button>
      )}
    </Dialog>
  );
}

export function Members(): JSX.Element {
  const { view } = useSession();
  const [opened, setOpened] = useState<string>();
  const groupOf = ({ roles }: PersonView): string | undefined =>
    view.roles.find(({ id, hoist }) => hoist && roles.includes(id))?.id;
  const groups = [...view.roles, { id: undefined, name: 'Online' }]
    .map(({ id, name }) => ({ name, people: view.people.filter((one) => isPresent(one) && groupOf(one) === id) }))
    .filter(({ people }) => people.length > 0);

  return (
    <aside class="members" aria-label="Members" tabIndex={-1}>
      {groups.map(({ name, people }) => (
        <section key={name}>
          <h2>
            {name} — {people.length}
          </h2>
          {people.map((person) => (
            <button key={person.id} class="member" onClick={() => setOpened(person.id)}>
              <Avatar person={person} />
              <span>
                <Name person={person} />
                <small>
                  {person.membership === 'timed out' && 'Timed out · '}
                  {view.roles.flatMap((role) => (person.roles.includes(role.id) ? role.name : [])).join(', ')}
                </small>
              </span>
            </button>
          ))}
        </section>
      ))}
      {opened && <Profile person={personIn(view, opened)} close={() => setOpened(undefined)} />}
    </aside>
  );
}
