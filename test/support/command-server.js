// Runs `porterbot` once for each message from its parent, and answers with what it printed and its exit status.
const main = require.resolve('../../dist/src/main.js');

let printed;
for (const name of ['stdout', 'stderr']) {
  process[name].setMaxListeners(0).write = (text, done) => {
    printed[name] += text;
    if (typeof done === 'function') process.nextTick(done);
    return true;
  };
}

const exit = process.exit.bind(process);
process.on('disconnect', exit);
process.exit = () => process.send({ status: process.exitCode ?? 0, ...printed });

process.on('message', ({ args, cwd, env }) => {
  printed = { stdout: '', stderr: '' };
  process.chdir(cwd);
  Object.assign(process, { argv: [process.execPath, main, ...args], env, exitCode: undefined });
  delete require.cache[main];
  require(main);
});
