import { listOf } from '../text/phrases';
import type { Report } from './report';
import type { TrackedData } from './tree';

const MOST_FILES_NAMED = 20;
const NO_IMPORTER = 'No plugin imports that. Set up by hand what you still want.';

/** Reports as left out all that no importer has taken. It names keys and files, and never shows a value. */
export function reportLeftovers(data: TrackedData, report: Report): void {
  const sections = new Map<string, Set<string>>();
  for (const path of data.untaken()) {
    // One line covers a field of all members, channels or roles.
    const section = path.slice(0, -1).filter((key) => !/^\d+$/.test(key));
    const name = section.join('/');
    sections.set(name, (sections.get(name) ?? new Set<string>()).add(path.at(-1)!));
  }
  for (const [section, keys] of sections) {
    for (const key of section ? [] : keys) report.leftOut.add(NO_IMPORTER, key);
    if (section) report.leftOut.add(NO_IMPORTER, `${section} (${[...keys].join(', ')})`);
  }
  const files = data.unreadFiles();
  if (files.length > 0) report.leftOut.add('No plugin reads that.', listOf(files, 'and', MOST_FILES_NAMED));
}
