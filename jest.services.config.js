const base = require('./jest.config');

/** `npm run test:services`: the tests under test/services, and every `*.bot.test.ts` again on MariaDB. */
module.exports = {
  ...base,
  testMatch: ['<rootDir>/test/services/**/*.test.ts', '<rootDir>/test/**/*.bot.test.ts'],
  testPathIgnorePatterns: ['/fixtures/'],
  globalSetup: '<rootDir>/test/services/setup.ts',
  testTimeout: 240_000,
  // These tests start browsers and servers beside the bot, which has 3 seconds to answer an interaction.
  maxWorkers: Math.min(2 * require('node:os').availableParallelism(), 8),
};
