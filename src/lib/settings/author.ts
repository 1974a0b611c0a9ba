import { AsyncLocalStorage } from 'node:async_hooks';

/** Who changed settings, for the history. */
export interface Author {
  /** Null for the command line. */
  userId: string | null;
  /** The command's words, or a way such as `console`. */
  way: string;
}

const storage = new AsyncLocalStorage<{ author?: Author }>();
let running = 0;

/** The author of the command that is running, for a `settings.update` that it calls. */
export const currentAuthor = (): Author | undefined => storage.getStore()?.author;

/** Runs a command so that the history names its user, although `settings.update` takes no member. */
export async function asAuthor(author: Author, work: () => unknown): Promise<void> {
  const scope: { author?: Author } = { author };
  running++;
  try {
    await storage.run(scope, work);
  } finally {
    // A timer that the command has started inherits the scope, but does not act for its user.
    scope.author = undefined;
    // An enabled AsyncLocalStorage slows down every promise in the process.
    if (--running === 0) storage.disable();
  }
}
