import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { MessageView } from '../web/protocol';
import { Composer } from './composer';
import { Message } from './message';
import { personIn, useSession } from './session';

const GROUP_TIME = 7 * 60_000;

const continues = (message: MessageView, before: MessageView | undefined): boolean =>
  before?.author === message.author &&
  message.at - before.at < GROUP_TIME &&
  !(message.replyTo ?? message.command ?? (message.isEphemeral || before.isEphemeral));

export function Chat({ notice }: { notice?: string }): JSX.Element {
  const { view } = useSession();
  const [replyTo, setReplyTo] = useState<MessageView>();
  const [editing, setEditing] = useState<string>();
  const scroller = useRef<HTMLDivElement>(null);
  const channel = view.channels.find(({ id }) => id === view.channel)!;
  const title = (channel.kind === 'dm' ? '@' : '#') + channel.name;
  const isTimedOut = personIn(view, view.user).membership === 'timed out';
  const onSent = (): void => {
    setReplyTo(undefined);
    scroller.current?.scrollTo({ top: 0 });
  };

  return (
    <main class="chat" onKeyDown={({ key }) => key === 'Escape' && setReplyTo(undefined)}>
      <div class="scroller" ref={scroller}>
        <div role="log" aria-label={`Messages in ${title}`}>
          <div class="channel-start">
            <h2>{channel.kind === 'dm' ? channel.name : `Welcome to ${title}!`}</h2>
            <p>
              {channel.topic ?? `This is the start of ${channel.kind === 'dm' ? 'your messages with ' : ''}${title}.`}
            </p>
          </div>
          {view.messages.map((message, index) => (
            <Message
              key={message.id}
              message={message}
              isContinued={continues(message, view.messages[index - 1])}
              isEditing={editing === message.id}
              setEditing={(is) => setEditing(is ? message.id : undefined)}
              reply={() => setReplyTo(message)}
            />
          ))}
        </div>
      </div>
      <p class="notice" role="alert">
        {notice}
      </p>
      {replyTo && (
        <p class="replying">
          Replying to {personIn(view, replyTo.author).name}
          <button class="link" onClick={() => setReplyTo(undefined)}>
            Cancel
          </button>
        </p>
      )}
      {channel.canSend ? (
        <Composer
          title={title}
          replyTo={replyTo?.id}
          editing={editing}
          editLast={() => setEditing(view.messages.findLast(({ author }) => author === view.user)?.id)}
          onSent={onSent}
        />
      ) : (
        <p class="composer closed">
          {isTimedOut ? 'You are timed out.' : 'You do not have permission to send messages in this channel.'}
        </p>
      )}
    </main>
  );
}
