import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

// ESLint loads its configuration with import(), which Jest's own loader does not allow.
const script = `
  import { Linter } from 'eslint';
  import config from './eslint.config.mjs';
  const { plugins } = config.find((part) => part.plugins?.porter);
  const only = [{ files: ['**/*.ts'], plugins, rules: { 'porter/one-way-imports': 'error' } }];
  const cases = JSON.parse(process.argv[1]);
  console.log(JSON.stringify(cases.map(([file, source]) => new Linter().verify(source, only, file).length === 0)));`;

test('the linter holds imports to one way, and lib/ to its floors', () => {
  const cases = [
    ['src/plugins/sass/commands/a.ts', "import '../bank'; import 'porterbot';", true],
    ['src/main.ts', "import('./sandbox');", true],
    ['src/plugins/sass/a.ts', "import '../roles/plugin';", false],
    ['src/plugins/sass/a.ts', "export * from '../../lib/log';", false],
    ['src/plugins/sass/a.ts', "import 'porterbot/testing';", false],
    ['src/lib/a.ts', "import('../plugins/sass/bank');", false],
    ['src/lib/a.ts', "import '../sandbox/inbox';", false],
    ['src/lib/command/a.ts', "import '../access/rules'; import '../errors'; import './options/plain';", true],
    ['src/lib/access/a.ts', "import '../command/catalog';", false],
    ['src/lib/database/a.ts', "export * from '../runtime/start';", false],
    ['src/lib/text/a.ts', "require('../log/log');", false],
    ['src/lib/text/a.ts', "import 'porterbot';", false],
    ['src/lib/unplaced/a.ts', "import '../errors';", false],
    ['src/sandbox/a.ts', "import '../plugins/sass/bank';", false],
  ];
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script, JSON.stringify(cases)], {
    cwd: join(__dirname, '..'),
    encoding: 'utf8',
  });
  expect(JSON.parse(output)).toEqual(cases.map(([, , allowed]) => allowed));
});
