import type { JSX } from 'preact';
import type { MessageView } from '../web/protocol';
import { formatTimestamp } from '../../console/page/timestamp';

const votesIn = (count: number): string => `${count} ${count === 1 ? 'vote' : 'votes'}`;

export function Poll({
  poll,
  vote,
}: {
  poll: NonNullable<MessageView['poll']>;
  vote: (answer: number) => void;
}): JSX.Element {
  const total = poll.answers.reduce((sum, { votes }) => sum + votes, 0);
  const isOver = poll.expiresAt <= Date.now();
  return (
    <div class="card poll">
      <h3>{poll.question}</h3>
      {poll.answers.map(({ text, votes, mine }, index) => (
        <button
          key={index}
          aria-pressed={mine}
          disabled={isOver}
          style={{ backgroundSize: `${(100 * votes) / (total || 1)}% 100%` }}
          onClick={() => vote(index + 1)}
        >
          {text} <small>{votesIn(votes)}</small>
        </button>
      ))}
      <small class="hint">
        {votesIn(total)} • {isOver ? 'Poll closed' : `Ends ${formatTimestamp(poll.expiresAt, 'R')}`}
      </small>
    </div>
  );
}
