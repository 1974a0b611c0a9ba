import { defineSettings, quote, z } from 'porterbot';

/** What each server can set. `describe` gives the lines for `config show`. */
export const settings = defineSettings(
  'my-plugin',
  z.object({ greeting: z.string().max(100).default('Hello').describe('The words before the name') }),
  { describe: ({ greeting }) => [`Greeting: ${quote(greeting)}`] },
);
