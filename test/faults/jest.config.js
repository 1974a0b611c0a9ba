const services = require('../../jest.services.config');

process.env.FAULT_KILLS ??= '100';

/** `npm run test:faults`: the long trial, on both databases. */
module.exports = {
  ...services,
  rootDir: '../..',
  maxWorkers: 2,
  testMatch: ['<rootDir>/test/services/faults-trial-*.test.ts'],
};
