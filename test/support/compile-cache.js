/**
 * Preloaded into every `porterbot` process of a test run. Half of a start goes into finding and compiling the same
 * 1,500 files, and Node has a cache for that only from version 22. So the run's first bot saves V8's compiled code and
 * the resolved paths once it is ready, and the processes after it read them.
 */
const { readFileSync, renameSync, writeFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { dirname, join, sep } = require('node:path');
const { deserialize, serialize } = require('node:v8');
const { constants, Script } = require('node:vm');

const CACHED_FOLDERS = ['node_modules', 'dist'].map((name) => join(__dirname, '..', '..', name) + sep);
const cacheFile = process.env.PORTER_TEST_COMPILE_CACHE;

function readCache() {
  try {
    return deserialize(readFileSync(cacheFile));
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
  }
}

const saved = readCache();
// V8 takes compiled code only under the flags that it was made with.
let isRecording = !saved && process.argv[2] === 'start' && !process.env.NODE_OPTIONS;

/** For each file, its compiled `code` and the `paths` of what it requires. */
const entries = saved ?? new Map();
const scripts = new Map();

function compile(filename) {
  const source = readFileSync(filename, 'utf8');
  return new Script(`(function (exports, require, module, __filename, __dirname) { ${source}\n})`, {
    filename,
    cachedData: entries.get(filename)?.code,
    importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
  });
}

function record(filename) {
  try {
    scripts.set(filename, compile(filename));
    entries.set(filename, { paths: new Map() });
  } catch (error) {
    // An ES module, or a script that starts with #!, is left to Node.
    if (!(error instanceof SyntaxError)) throw error;
  }
}

function save() {
  isRecording = false;
  // Taken now, the code includes the functions that V8 compiled only when they were first called.
  for (const [filename, script] of scripts) entries.get(filename).code = script.createCachedData();
  writeFileSync(`${cacheFile}.${process.pid}`, serialize(entries));
  renameSync(`${cacheFile}.${process.pid}`, cacheFile);
}

const loadWithNode = require.extensions['.js'];

require.extensions['.js'] = (module, filename) => {
  if (isRecording && CACHED_FOLDERS.some((folder) => filename.startsWith(folder))) record(filename);
  const paths = entries.get(filename)?.paths;
  if (!paths) return loadWithNode(module, filename);

  const resolve = (...values) => createRequire(filename).resolve(...values);
  function load(name) {
    if (isRecording) paths.set(name, resolve(name));
    return module.require(paths.get(name) ?? name);
  }
  Object.assign(load, { resolve, cache: require.cache, extensions: require.extensions, main: require.main });
  const run = (scripts.get(filename) ?? compile(filename)).runInThisContext();
  run.call(module.exports, module.exports, load, module, filename, dirname(filename));
};

// The test kit sends its first message when the bot is ready.
if (isRecording) process.once('message', save);
