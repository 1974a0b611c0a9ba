/** Variables that give a Node process, and those that it starts, the run's compile cache. */
export const COMPILE_CACHE = {
  NODE_OPTIONS: `--require ${JSON.stringify(process.env.PORTER_TEST_PRELOAD)}`,
  PORTER_TEST_PRELOAD: process.env.PORTER_TEST_PRELOAD,
  PORTER_TEST_COMPILE_CACHE: process.env.PORTER_TEST_COMPILE_CACHE,
};
