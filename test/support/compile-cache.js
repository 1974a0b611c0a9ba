/**
 * Preloaded into every `porterbot` process of a test run. Half of a start goes into finding and compiling the same
 * 1,500 files, and Node has a cache for that only from version 22. So a process that loads many files which are not in
 * the run's cache saves V8's compiled code and the resolved paths, and the processes after it read them.
 */
const { readFileSync, renameSync, writeFileSync } = require('node:fs');
const { createRequire, isBuiltin, Module } = require('node:module');
const { dirname, join, sep } = require('node:path');
const { cachedDataVersionTag, deserialize, serialize } = require('node:v8');
const { constants, Script } = require('node:vm');
const { isMainThread } = require('node:worker_threads');
const { optimiseLate } = require('./optimise-late');

const CACHED_FOLDERS = ['node_modules', 'dist'].map((name) => join(__dirname, '..', '..', name) + sep);
const isInCachedFolder = (path) => CACHED_FOLDERS.some((folder) => path.startsWith(folder));
/** With fewer new files, saving costs more than it gains. */
const MIN_NEW_FILES = 25;

// Node's own modules come first, as their built-in compiled code fits only the default flags.
for (const name of ['child_process', 'crypto', 'fs/promises', 'https', 'stream/promises', 'zlib']) require(name);
optimiseLate();
// The bot would otherwise set this flag halfway through its start, and V8 would refuse the cached code from there on.
process.execArgv.push('--heap-growing-percent=0');

// V8 takes compiled code only under the flags that it was made with, and a bot runs other functions than a command line.
const kind = `${cachedDataVersionTag()}-${process.argv[2] === 'start' ? 'bot' : 'other'}`;
const cacheFile = `${process.env.PORTER_TEST_COMPILE_CACHE}-${kind}`;

/** For each file, its `source`, its compiled `code` and the `paths` of what it requires. Buffers are read without a copy. */
function readCache() {
  try {
    return deserialize(readFileSync(cacheFile));
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
    return new Map();
  }
}

const cached = readCache();
/** For each file that the cache lacks, its `source`, `script` and `paths`. */
const added = new Map();

const compile = (filename, source, cachedData) =>
  new Script(source, { filename, cachedData, importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER });

/** Gives nothing for a file that is left to Node. */
function prepare(filename) {
  const entry = cached.get(filename);
  if (entry) return { script: compile(filename, String(entry.source), entry.code), paths: entry.paths };
  if (!isInCachedFolder(filename)) return undefined;
  const source = `(function (exports, require, module, __filename, __dirname) { ${readFileSync(filename, 'utf8')}\n})`;
  try {
    return added
      .set(filename, { source: Buffer.from(source), script: compile(filename, source), paths: new Map() })
      .get(filename);
  } catch (error) {
    // An ES module, or a script that starts with #!, does not compile as a function's body.
    if (!(error instanceof SyntaxError)) throw error;
  }
}

function save() {
  process.off('exit', save).off('message', save);
  if (added.size < MIN_NEW_FILES) return;
  // Another process may have saved in the meantime.
  const entries = readCache();
  // Taken now, the code includes the functions that V8 compiled only when they were first called.
  for (const [filename, { script, ...rest }] of added)
    entries.set(filename, { ...rest, code: script.createCachedData() });
  writeFileSync(`${cacheFile}.${process.pid}`, serialize(entries));
  renameSync(`${cacheFile}.${process.pid}`, cacheFile);
}

/** Like `parent.require(filename)`, but does not look for a file that is known to be there. */
function loadResolved(filename, parent) {
  if (require.cache[filename]?.loaded) return require.cache[filename].exports;
  if (require.cache[filename] || !cached.has(filename)) return parent.require(filename);
  const module = (require.cache[filename] = new Module(filename, parent));
  try {
    module.load(filename);
  } finally {
    if (!module.loaded) delete require.cache[filename];
  }
  return module.exports;
}

const loadWithNode = require.extensions['.js'];

require.extensions['.js'] = (module, filename) => {
  const { script, paths } = prepare(filename) ?? {};
  if (!script) return loadWithNode(module, filename);

  const resolve = (...values) => createRequire(filename).resolve(...values);
  function load(name) {
    const path = paths.get(name) ?? resolve(name);
    // A path into a plugin's own folder holds for this process alone.
    if (isBuiltin(path) || isInCachedFolder(path)) paths.set(name, path);
    return loadResolved(path, module);
  }
  Object.assign(load, { resolve, cache: require.cache, extensions: require.extensions, main: require.main });
  script.runInThisContext().call(module.exports, module.exports, load, module, filename, dirname(filename));
};

// A bot is killed in the end, so it saves at the test kit's first message, which comes when it is ready.
if (isMainThread) process.on('exit', save).on('message', save);
