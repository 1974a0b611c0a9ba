import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const FILES = {
  'index.ts': `/** The whole package. */
export { bare, Kettle, brew } from './tea';
/** @deprecated Use \`brew\`. */
export { brew as steep } from './tea';`,
  'tea.ts': `export const bare = 1;
/** How strong. */
interface Strength { minutes: number }
/**
 * Makes tea in a {@link Kettle}.
 *
 * @example
 * await brew({ minutes: 3 });
 */
export const brew = async ({ minutes }: Strength, cups = 1): Promise<number> => minutes * cups;
/** Boils water. */
export class Kettle {
  private limescale = 0;
  /** Starts it. */
  boil(): void { this.limescale++; }
}`,
};

test('the API reference shows signatures and comments, and names an export that has none', () => {
  const folder = mkdtempSync(join(tmpdir(), 'porter-api-'));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const script = pathToFileURL(join(__dirname, '..', '..', 'scripts', 'docs', 'api.mjs'));
  const run = `import('${script}').then(({ apiPage }) => console.log(JSON.stringify(apiPage([['tea', process.argv[1]]]))))`;
  const printed = execFileSync(process.execPath, ['-e', run, join(folder, 'index.ts')], { encoding: 'utf8' });
  rmSync(folder, { recursive: true });

  const { page, undocumented } = JSON.parse(printed);
  expect(undocumented).toEqual(['bare of tea']);
  expect(page).toContain('Makes tea in a `Kettle`.');
  expect(page).toContain('function brew(options: Strength, cups?: number): Promise<number>;');
  expect(page).toContain('await brew({ minutes: 3 });');
  expect(page).toContain('class Kettle {\n  /** Starts it. */\n  boil(): void;\n}');
  expect(page).toContain('### `steep`\n\n**Deprecated:** Use `brew`.');
  expect(page).toMatch(/## Supporting types[^]*interface Strength/);
});
