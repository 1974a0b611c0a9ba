import { clip, quote, type RichMessage } from 'porterbot';
import { asMarkdown, asText, type Report } from '../report';

const MAX_MESSAGE_LENGTH = 1800;

/** A report as one message. If it is too long, the message holds its beginning, and a file all of it. */
export function reportMessage(report: Report, footer = ''): RichMessage {
  const ending = footer && `\n-# ${footer}`;
  for (const maxLines of [50, 8, 4, 2, 1]) {
    const content = asMarkdown(report, maxLines);
    if (content.length > MAX_MESSAGE_LENGTH) continue;
    const isWhole = report.sections.every(({ lines }) => lines.length <= maxLines);
    return { content: content + ending, files: isWhole ? [] : [{ name: 'topology.txt', data: asText(report) }] };
  }
  return {
    content: quote(clip(report.summary, MAX_MESSAGE_LENGTH / 2)) + ending,
    files: [{ name: 'topology.txt', data: asText(report) }],
  };
}
