const ZERO_WIDTH_SPACE = '\u200b';

/**
 * Someone's text, made to show in a message just as it was typed: no formatting, masked link or mention takes effect.
 *
 * @example
 * context.reply(`Added **${quote(keyword)}**.`);
 */
export function quote(text: string): string {
  return text
    .replace(/[\\*_~`|[\]<]/g, '\\$&')
    .replace(/^([ \t]*)([>#-])/gm, '$1\\$2')
    .replace(/^([ \t]*\d+)\.(?= )/gm, '$1\\.')
    .replace(/@(?=everyone|here)/g, `@${ZERO_WIDTH_SPACE}`);
}

/** A message for chat as a terminal should show it: without bold, and with {@link quote} undone. */
export const withoutMarkdown = (text: string): string =>
  text.replace(/(?<!\\)\*\*/g, '').replace(/\\([^\w\s]|_)/g, '$1');

/** Matches user, role and channel mentions and custom emoji. `split` puts the matches at the odd indices. */
const MENTION = /(<(?:@[!&]?|#|a?:\w{1,32}:)\d{1,20}>)/;

/** Like {@link quote}, for free text in which `#general` should read as it did when it was typed, and not as an id. */
export function quoteWithMentions(text: string): string {
  return text
    .split(MENTION)
    .map((part, index) => (index % 2 === 1 ? part : quote(part)))
    .join('');
}

/** Someone's text as inline code, on one line, which nothing in it can end early. */
export function code(text: string): string {
  const line = text.replace(/[\r\n]+/g, ' ') || ' ';
  return line.includes('`') ? `\`\` ${line.replace(/`(?=`)/g, `\`${ZERO_WIDTH_SPACE}`)} \`\`` : `\`${line}\``;
}

/** Someone's text as a block of code, which nothing in it can end early. */
export function codeBlock(text: string, language = ''): string {
  return `\`\`\`${language}\n${text.replace(/`(?=`)/g, `\`${ZERO_WIDTH_SPACE}`)}\n\`\`\``;
}

/** A moment that Discord shows in each reader's own time: `R` as "2 hours ago", `f` as a date and time. */
export function timestamp(milliseconds: number, style: 'R' | 'f' | 'D' = 'R'): string {
  return `<t:${Math.floor(milliseconds / 1000)}:${style}>`;
}
