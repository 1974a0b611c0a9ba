type Counter = 'commands' | 'jobs' | 'requests';

/** Plain numbers, so that counting needs no metrics library until `/metrics` is first read. */
export const counters = {
  messages: 0,
  commands: new Map<string, number>(),
  jobs: new Map<string, number>(),
  requests: new Map<string, number>(),
};

export function count(counter: Counter, outcome: string): void {
  counters[counter].set(outcome, (counters[counter].get(outcome) ?? 0) + 1);
}
