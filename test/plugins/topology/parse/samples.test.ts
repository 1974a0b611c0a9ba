import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { parseOutput, platformNamed, printedShape } from '../../../../src/plugins/topology/parse';
import { describeShared } from '../../../support/shared';

for (const [folder, count] of Object.entries({ 'device-output': 71, 'device-tables': 90 })) {
  describeShared(folder, `real output in ${folder}`, (root) => {
    const samples = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.txt'));
    const read = (file: string) => readFileSync(join(root, file), 'utf8');

    test('there are samples to read', () => expect(samples.length).toBeGreaterThanOrEqual(count));

    test.each(samples)('%s', (file) => {
      const [platform, command] = file.split(sep);
      const reading = parseOutput(platformNamed(platform), command.replaceAll('_', ' '), read(file));
      expect(printedShape(reading)).toEqual(JSON.parse(read(file.replace(/txt$/, 'json'))));
    });
  });
}
