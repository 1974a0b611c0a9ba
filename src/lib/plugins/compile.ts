/* eslint-disable @typescript-eslint/no-require-imports -- the compilers load only for a plugin that needs them */
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Esbuild from 'esbuild';
import type { TsConfigJson } from 'get-tsconfig';
import type * as Oxc from 'oxc-transform';

type CompilerOptions = TsConfigJson.CompilerOptions;

const DECORATOR = /^\s*@\w+\(/m;

/** TypeORM reads a column's type from the metadata of its decorator, which esbuild does not write. */
function withDecoratorMetadata(
  source: string,
  file: string,
  { useDefineForClassFields = true }: CompilerOptions,
): string {
  const { transformSync } = require('oxc-transform') as typeof Oxc;
  const { code, errors } = transformSync(file, source, {
    decorator: { legacy: true, emitDecoratorMetadata: true },
    assumptions: { setPublicClassFields: !useDefineForClassFields },
    typescript: { removeClassFieldsWithoutInitializer: !useDefineForClassFields },
  });
  // A syntax error is left to esbuild, which names its line.
  return errors.length > 0 ? source : code;
}

/** Turns TypeScript or an ES module into CommonJS. */
export function compile(source: string, file: string, given: CompilerOptions): string {
  // As in TypeScript, a target before ES2022 makes a field without a value a mere declaration.
  const options = { useDefineForClassFields: !/^es(?:\d|201\d|202[01])$/i.test(given.target ?? ''), ...given };
  const { transformSync } = require('esbuild') as typeof Esbuild;
  const { useDefineForClassFields, emitDecoratorMetadata = /['"]typeorm['"]/.test(source) } = options;
  const isTypeScript = file.endsWith('ts');
  const needsMetadata = isTypeScript && emitDecoratorMetadata && DECORATOR.test(source);
  return transformSync(needsMetadata ? withDecoratorMetadata(source, file, options) : source, {
    // Under the endings .mjs and .mts, esbuild would take a compiled module's default export for the whole module.
    sourcefile: file.replace(/\.m([jt]s)$/, '.$1'),
    loader: isTypeScript ? 'ts' : 'js',
    format: 'cjs',
    target: 'node20',
    supported: { 'dynamic-import': false },
    define: {
      'import.meta.url': JSON.stringify(pathToFileURL(file).href),
      'import.meta.filename': JSON.stringify(file),
      'import.meta.dirname': JSON.stringify(dirname(file)),
    },
    // Sapphire and TypeORM use TypeScript's legacy decorators.
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true, useDefineForClassFields } },
  }).code;
}
