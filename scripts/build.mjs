// Compiles each source file to dist/, one for one, and bundles the web pages. `tsc` checks the types separately.
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { build } from 'esbuild';

const PAGES = ['sandbox', 'console'].map((name) => join('src', name, 'page')).filter(existsSync);

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

const sources = filesIn('src').filter(
  (file) => /(?<!\.d)\.ts$/.test(file) && !PAGES.some((page) => file.startsWith(page + sep)),
);

const builds = await Promise.all([
  build({
    entryPoints: [...sources, 'ormconfig.ts'].filter((file) => existsSync(file)),
    outbase: '.',
    outdir: 'dist',
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    // `import()` becomes `require()`, which finds files without their extension.
    supported: { 'dynamic-import': false },
    write: false,
  }),
  ...PAGES.map((page) =>
    build({
      entryPoints: ['index.html', 'main.tsx'].map((file) => join(page, file)),
      outdir: join('dist', page),
      loader: { '.html': 'copy', '.svg': 'dataurl' },
      bundle: true,
      minify: true,
      write: false,
    }),
  ),
]);

// Only what changed is written, so a bot that is running from dist/ never meets a half-made folder.
const outputs = new Map(builds.flatMap((result) => result.outputFiles).map((file) => [file.path, file.contents]));
for (const [path, contents] of outputs) {
  if (existsSync(path) && readFileSync(path).equals(contents)) continue;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
}
for (const file of filesIn('dist')) {
  if (!outputs.has(resolve(file.replace(/\.d\.ts$/, '.js')))) rmSync(file);
}
chmodSync('dist/src/main.js', 0o755);
