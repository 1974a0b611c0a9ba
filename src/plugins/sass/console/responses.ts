import { clip, type ConsoleBlock, type ConsoleButton, type ConsoleContext, type ConsoleField } from 'porterbot';
import type { Keyword, Response } from '../bank';
import { MAX_REPLY } from '../entry';
import { modeOf } from '../modes';
import type { Kind } from './kinds';

const MAX_SHOWN = 3;

export const replyFields = (value = ''): ConsoleField[] => [
  {
    ...{ type: 'text', name: 'text', label: 'Reply', lines: 4, maxLength: MAX_REPLY, value },
    hint: '`{user}` mentions the member, and `{user.name}`, `{channel}` and `{server}` are filled in too.',
  },
  { type: 'file', name: 'image', label: 'Image', accept: 'image/png,image/jpeg,image/gif,image/webp' },
];

const textOf = ({ text, image }: Response): string => (image ? `${text} 🖼️`.trim() : text);

/** A keyword's first responses, for a cell of the list. */
export function summaryOf({ responses }: Keyword): string {
  const shown = responses.slice(0, MAX_SHOWN).map((response) => clip(textOf(response).replace(/\s+/g, ' '), 90));
  return shown.join(' · ') + (responses.length > MAX_SHOWN ? ` (+${responses.length - MAX_SHOWN})` : '');
}

export const removeButton = ({ key, keyword, responses }: Keyword, { noun }: Kind): ConsoleButton => ({
  ...{ label: 'Remove', action: 'remove', danger: true, values: { key }, basedOn: responses },
  confirm: `Remove the ${noun} "${clip(keyword, 100)}" and all that it answers?`,
});

function buttonsOf({ key }: Keyword, response: Response): ConsoleButton[] {
  const { place, kind, text, image } = response;
  const call = { values: { key, place }, basedOn: [response] };
  const keepImage: ConsoleField[] = image
    ? [{ type: 'boolean', name: 'keepImage', label: 'Keep its present image', value: true }]
    : [];
  const remove = { ...call, label: 'Remove', action: 'remove', danger: true, confirm: `Remove this ${kind}?` };
  return kind === 'reply'
    ? [{ ...call, label: 'Edit', action: 'edit', fields: [...replyFields(text), ...keepImage] }, remove]
    : [remove];
}

/** The card of the keyword or command that is open. */
export function responsesBlock(
  keyword: Keyword,
  kind: Kind,
  context: ConsoleContext,
  { description, buttons = [] }: Pick<ConsoleBlock, 'description' | 'buttons'>,
): ConsoleBlock {
  const pageKey = `${kind.queryKey}Page`;
  const paging = context.paging(keyword.responses.length, pageKey, 10);
  const values = { keyword: keyword.keyword, mode: modeOf(keyword) };
  return {
    type: 'table',
    title: `The ${kind.noun} “${clip(keyword.keyword, 60)}”`,
    description,
    buttons: [
      { label: 'Add a reply', action: 'add', values, fields: replyFields() },
      ...buttons,
      { label: 'Close', query: { [kind.queryKey]: null, [pageKey]: null } },
    ],
    columns: ['Kind', 'Response'],
    paging,
    rows: keyword.responses.slice(paging.skip, paging.skip + paging.size).map((response) => ({
      cells: [{ badge: response.kind }, textOf(response)],
      buttons: buttonsOf(keyword, response),
    })),
  };
}
