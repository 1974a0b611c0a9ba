const { setFlagsFromString } = require('node:v8');

/**
 * Makes V8 optimise only very hot code. Most processes of a test run end before optimised code has repaid its
 * compiling, which takes a fifth of their CPU time. The flags are those of Node 20.
 */
exports.optimiseLate = () => {
  if (process.versions.v8.startsWith('11.'))
    setFlagsFromString('--interrupt-budget=1000000 --no-wasm-dynamic-tiering --no-wasm-tier-up');
};
