/** `npm test`: everything that needs no service. */
module.exports = {
  roots: ['<rootDir>/test', '<rootDir>/src'],
  testMatch: ['<rootDir>/test/**/*.test.ts'],
  testPathIgnorePatterns: ['<rootDir>/test/services/', '/fixtures/'],
  transform: { '\\.ts$': '<rootDir>/test/support/transform.js' },
  moduleNameMapper: {
    '^porterbot$': '<rootDir>/src/index.ts',
    '^porterbot/logic$': '<rootDir>/src/logic.ts',
    '^porterbot/netbox$': '<rootDir>/src/lib/netbox/index.ts',
    '^porterbot/testing$': '<rootDir>/src/testing/index.ts',
  },
  testEnvironment: '<rootDir>/test/support/environment.js',
  testSequencer: '<rootDir>/test/support/sequencer.js',
  globalSetup: '<rootDir>/test/support/global-setup.ts',
  // In Jest's sandbox each use of a global is a slow look-up. These become local variables instead.
  sandboxInjectedGlobals: ['Array', 'BigInt', 'JSON', 'Map', 'Math', 'Number', 'Object', 'Reflect', 'Set', 'String'],
  // It only ends a test that hangs, so it leaves room for a slow machine whose cores are all busy.
  testTimeout: 120_000,
  // Many tests wait for a timer or the disk, so it takes more workers than cores to keep the cores busy.
  maxWorkers: Math.min(2 * require('node:os').availableParallelism() + 1, 8),
};
