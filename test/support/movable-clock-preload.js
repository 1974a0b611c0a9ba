// Preloaded into a bot, it shifts `Date.now` by the milliseconds in CLOCK_FILE, and reports each change of that file.
const { existsSync, readFileSync, watch } = require('node:fs');
const { basename, dirname } = require('node:path');

const file = process.env.CLOCK_FILE;
const read = () => Number(readFileSync(file, 'utf8'));
const trueNow = Date.now;
let offset = read();

Date.now = () => trueNow() + offset;
watch(dirname(file), (_, name) => {
  if (name !== basename(file) || !existsSync(file)) return;
  offset = read();
  console.log(`clock offset ${offset}`);
}).unref();
