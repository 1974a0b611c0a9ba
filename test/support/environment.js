/**
 * Jest's Node environment, except that a worker compiles each module once. Jest runs every test file in a new context,
 * and would compile discord.js, TypeORM and the rest again for each. Modules are still run afresh, and share no state.
 */
const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

const { compileFunction } = vm;
const compiled = new Map();

vm.compileFunction = (code, parameters = [], options = {}) => {
  const { filename, parsingContext } = options;
  if (!parsingContext || code.startsWith('#!')) return compileFunction(code, parameters, options);
  if (compiled.get(filename)?.code !== code) {
    const script = new vm.Script(`(function (${parameters.join()}) {\n${code}\n})`, { filename, lineOffset: -1 });
    compiled.set(filename, { code, script });
  }
  return compiled.get(filename).script.runInContext(parsingContext);
};

module.exports = TestEnvironment;
