import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { MessageView } from '../web/protocol';
import { Avatar, Name } from './avatar';
import { Control } from './controls';
import { Editor } from './editor';
import { Attachment, Embed } from './embed';
import { Markdown } from './markdown';
import { MessageMenu } from './message-menu';
import { Poll } from './poll';
import { personIn, useSession } from './session';
import { formatTimestamp } from '../../console/page/timestamp';

interface Props {
  message: MessageView;
  isContinued: boolean;
  isEditing: boolean;
  reply: () => void;
  setEditing: (isEditing: boolean) => void;
}

function Reference({ message: { replyTo, command } }: { message: MessageView }): JSX.Element | null {
  const { view } = useSession();
  const author = replyTo?.author ?? command?.user;
  if (!author) return null;
  return (
    <div class="reference">
      <Name person={personIn(view, author)} />{' '}
      {replyTo ? (
        <Markdown text={replyTo.content.slice(0, 300).replaceAll('\n', ' ')} />
      ) : (
        <>
          used <span class="mention">/{command?.name}</span>
        </>
      )}
    </div>
  );
}

export function Message({ message, isContinued, isEditing, reply, setEditing }: Props): JSX.Element {
  const { view, act } = useSession();
  const [isMenuOpen, setMenuOpen] = useState(false);
  const more = useRef<HTMLButtonElement>(null);
  const { id, at, poll, reactions } = message;
  const isToday = new Date(at).toDateString() === new Date().toDateString();
  const author = personIn(view, message.author);
  const kinds = { message: true, continued: isContinued, pinged: message.pingsMe, ephemeral: message.isEphemeral };

  return (
    <article
      class={Object.entries(kinds)
        .flatMap(([name, is]) => (is ? name : []))
        .join(' ')}
      data-author={author.name}
      data-at={at}
    >
      <Reference message={message} />
      {!isContinued && (
        <header>
          <Avatar person={author} />
          <Name person={author} />
          <time>{formatTimestamp(at, isToday ? 't' : 's')}</time>
        </header>
      )}
      {message.isLoading && <p class="hint">{author.name} is thinking…</p>}
      {isEditing && <Editor message={message} close={() => setEditing(false)} />}
      {!isEditing && message.content && (
        <div class="text">
          <Markdown text={message.content} />
          {message.isEdited && <small class="hint"> (edited)</small>}
        </div>
      )}
      {message.files.map((file) => (
        <Attachment key={file.url} file={file} />
      ))}
      {message.embeds.map((embed, index) => (
        <Embed key={index} embed={embed} />
      ))}
      {poll && <Poll poll={poll} vote={(answer) => void act({ type: 'vote', message: id, answer })} />}
      {message.components.map((part) => (
        <Control key={part.id} part={part} message={id} />
      ))}
      {reactions.length > 0 && (
        <div class="row">
          {reactions.map(({ emoji, count, mine }) => (
            <button
              key={emoji}
              class="reaction"
              aria-pressed={mine}
              onClick={() => void act({ type: 'react', message: id, emoji })}
            >
              <Markdown text={emoji} /> {count}
            </button>
          ))}
        </div>
      )}
      {message.isEphemeral ? (
        <p class="hint">
          Only you can see this ·{' '}
          <button class="link" onClick={() => void act({ type: 'delete', message: id })}>
            Dismiss message
          </button>
        </p>
      ) : (
        <button ref={more} class="more" aria-label="React, reply and more" onClick={() => setMenuOpen(true)}>
          ⋯
        </button>
      )}
      {isMenuOpen && (
        <MessageMenu
          message={message}
          under={more.current}
          reply={reply}
          edit={() => setEditing(true)}
          close={() => setMenuOpen(false)}
        />
      )}
    </article>
  );
}
