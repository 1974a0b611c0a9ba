import type { Command } from 'commander';
import { decodeText, plural, readFileUpTo, UserError } from 'porterbot/logic';
import { LARGEST_WORD_FILE } from './limits';
import { parseDomain } from './links/hosts';
import { replay } from './replay';
import { settings } from './settings';
import { readWordFile } from './words/file';
import { WordList } from './words/word-list';

const LARGEST_LOG = 256 * 2 ** 20;

async function wordsIn(path: string | undefined): Promise<WordList> {
  if (path === undefined) return WordList.EMPTY;
  const { patterns, notes } = await readWordFile(await readFileUpTo(path, LARGEST_WORD_FILE));
  for (const note of notes) console.error(`${path}: ${note}`);
  return WordList.of([...new Set(patterns)]);
}

function domainOf(typed: string): string {
  const domain = parseDomain(typed);
  if (!domain) throw new UserError(`--domain should be a domain such as uni.example, and not ${typed}.`);
  return domain;
}

export function cli(program: Command): void {
  program
    .command('automod')
    .description("try automod's rules")
    .command('replay <file>')
    .description('show what the default rules would act on in a chat log of JSON lines (- for standard input)')
    .option('--json', 'print one {"line", "rule"} a line')
    .option('--words <file>', 'a list of banned words')
    .option(
      '--domain <domain>',
      'a verification domain, whose imitations count (repeatable)',
      (one, all: string[] = []) => [...all, one],
    )
    .action(async (path: string, options: { json?: boolean; words?: string; domain?: string[] }) => {
      const log = await decodeText(await readFileUpTo(path, LARGEST_LOG));
      const domains = (options.domain ?? []).map(domainOf);
      const { messages, findings } = replay(log, settings.defaults, await wordsIn(options.words), domains);
      if (messages === 0) throw new UserError(`${path} holds no messages.`);
      for (const { line, rule, why } of findings) {
        console.log(
          options.json ? JSON.stringify({ line, rule }) : `line ${line}: ${rule}: ${why.replaceAll('`', '')}`,
        );
      }
      const rate =
        findings.length > 0 ? `, or 1 in ${Math.floor(messages / findings.length).toLocaleString('en')}` : '';
      const summary = `The rules would act on ${findings.length.toLocaleString('en')} of ${plural(messages, 'message')}${rate}.`;
      if (options.json) console.error(summary);
      else console.log(summary);
    });
}
