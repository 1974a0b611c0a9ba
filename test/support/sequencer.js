const { join, relative } = require('node:path');
const { default: Sequencer } = require('@jest/test-sequencer');

/** The files that take longest, the slowest first. A run that begins with them does not end waiting for one. */
const SLOW = [
  /services.(?:faults-trial|install|netbox.netbox|console|tour)/,
  /services/,
  /isolation.isolation|cli.backup\.bot|^limits|settings\.bot|topology\.bot/,
  /new-plugin|docs.guide|topology.cli|tour-requests/,
  /\.bot\.test|gateway|scan\.test|guards|fuzz|topology.(?:check|map)|sandbox.sandbox|projects|protected-roles/,
];

const rankOf = ({ path }) => [...SLOW, /./].findIndex((pattern) => pattern.test(relative(join(__dirname, '..'), path)));

/** Jest's own order goes by earlier runs, of which a fresh clone has none. */
module.exports = class SlowFirst extends Sequencer {
  sort(tests) {
    return super.sort(tests).toSorted((one, other) => rankOf(one) - rankOf(other));
  }
};
