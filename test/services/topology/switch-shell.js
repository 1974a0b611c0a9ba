// The login shell behind OpenSSH: the lab's SW3, paging its output, on a real terminal.
const { Duplex } = require('node:stream');
const { emulateConsole } = require('../../../dist/src/sandbox/lab/console');
const { sixSwitches } = require('../../../dist/src/sandbox/lab/model');
const { outputsOf } = require('../../../dist/src/sandbox/lab/output');

process.stdin.setRawMode(true);
const terminal = Duplex.from({ readable: process.stdin, writable: process.stdout }).on('error', () => process.exit());
const manner = { banner: '### Lab switch ###', alwaysPages: true, enableSecret: 'enable-me' };
emulateConsole(terminal, 'SW3', manner, (command) => outputsOf(sixSwitches().SW3).get(command)).finally(() =>
  process.exit(),
);
