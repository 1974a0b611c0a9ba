import {
  defineConsoleView,
  plural,
  type ConsoleBlock,
  type ConsoleContext,
  type ConsoleField,
  type ConsoleRow,
} from 'porterbot';
import type { Bank, Keyword } from '../bank';
import { byKeyword, search, type Listed } from '../listing';
import { banksOf } from '../lookup';
import { MATCH_MODES, MODE_LABELS, modeOf } from '../modes';
import { keywordsNamed } from '../naming';
import { describeRule, ruleName } from '../rules';
import { settings } from '../settings';
import { editingActions, keywordAt } from './actions';
import { importKeywords, react, setMode, tryMessage } from './keyword-actions';
import { KEYWORDS } from './kinds';
import { removeButton, replyFields, responsesBlock, summaryOf } from './responses';

/** Sorting more would hold up the bot's other work at each keystroke of a search. */
const MAX_SORTED = 5000;

const choices = MATCH_MODES.map((value) => ({ value, label: MODE_LABELS[value] }));
const modeField = (value: string): ConsoleField => ({ type: 'select', name: 'mode', label: 'Matches', choices, value });

const TRY_BOX: ConsoleBlock = {
  type: 'form',
  title: 'Try a message',
  description: 'See which keywords it would fire, or why none would. Nothing is posted.',
  fields: [
    { type: 'text', name: 'message', label: 'Message', required: true, maxLength: 4000 },
    { type: 'channel', name: 'channelId', label: 'Channel', none: 'Any channel' },
  ],
  submit: { label: 'Try', action: 'try' },
};

function rowOf({ keyword, isShared }: Listed): ConsoleRow {
  const details = [{ badge: MODE_LABELS[modeOf(keyword)] }, summaryOf(keyword)];
  if (isShared) return { cells: [`${keyword.keyword} (shared)`, ...details] };
  const query = { keyword: keyword.key, keywordPage: null };
  return {
    cells: [{ link: keyword.keyword, query }, ...details],
    buttons: [{ label: 'Edit', query }, removeButton(keyword, KEYWORDS)],
  };
}

/** What the filters find. A keyword that is spelt as the search comes first. */
async function filtered({ q = '', mode }: ConsoleContext['query'], own: Bank, shared?: Bank): Promise<Listed[]> {
  const found = await search(
    q,
    own,
    shared,
    MATCH_MODES.filter((one) => !mode || one === mode),
  );
  if (found.length > MAX_SORTED) found.reverse();
  else found.sort(byKeyword);
  for (const exact of keywordsNamed(own, q)) {
    const at = found.findIndex(({ keyword }) => keyword === exact);
    if (at > 0) found.unshift(...found.splice(at, 1));
  }
  return found;
}

async function listBlock(context: ConsoleContext, own: Bank, shared?: Bank): Promise<ConsoleBlock> {
  const found = await filtered(context.query, own, shared);
  const paging = context.paging(found.length);
  return {
    type: 'table',
    title: 'Keywords',
    description: `${plural(found.length, 'keyword')}${found.length > MAX_SORTED ? ', the last added first' : ''}.`,
    columns: ['Keyword', 'Matches', 'Responses'],
    empty:
      own.size > own.commands.size
        ? 'No keyword or reply holds that.'
        : 'There are no keywords yet. Add one, or import a file.',
    filters: [
      { type: 'text', name: 'q', label: 'Search', placeholder: 'A keyword, or text of a reply' },
      { type: 'select', name: 'mode', label: 'Matches', choices, none: 'In any way' },
    ],
    buttons: [
      {
        ...{ label: 'Add a keyword', action: 'add' },
        fields: [
          { type: 'text', name: 'keyword', label: 'Keyword', required: true },
          modeField('word'),
          ...replyFields(),
        ],
      },
      {
        ...{ label: 'Import', action: 'import' },
        fields: [
          {
            type: 'file',
            name: 'file',
            label: 'File',
            required: true,
            hint: 'CSV or .xlsx with `keyword,reply` columns, JSON, YAML or a pickle. All rows are added, or none.',
          },
          {
            type: 'text',
            name: 'encoding',
            label: 'Code page',
            hint: 'Only for a file that is not UTF-8, such as `windows-1251`.',
          },
        ],
      },
    ],
    paging,
    rows: found.slice(paging.skip, paging.skip + paging.size).map(rowOf),
  };
}

function keywordBlock(keyword: Keyword, context: ConsoleContext): ConsoleBlock {
  const mode = modeOf(keyword);
  const rule = describeRule(settings.get(context.guildId).keywords[ruleName(keyword.key)] ?? {});
  const emoji: ConsoleField = { type: 'text', name: 'emoji', label: 'Emoji', required: true };
  return responsesBlock(keyword, KEYWORDS, context, {
    description: `Matches: ${MODE_LABELS[mode]}${rule && `; ${rule}`}.`,
    buttons: [
      { label: 'Add a reaction', action: 'react', values: { keyword: keyword.keyword, mode }, fields: [emoji] },
      { label: 'Change how it matches', action: 'mode', values: { key: keyword.key }, fields: [modeField(mode)] },
    ],
  });
}

export default defineConsoleView({
  async render(context) {
    const [own, shared] = await banksOf(context.guildId);
    const open = keywordAt(own, context.query.keyword, KEYWORDS);
    return [open ? keywordBlock(open, context) : await listBlock(context, own, shared), TRY_BOX];
  },
  actions: { ...editingActions(KEYWORDS), react, mode: setMode, import: importKeywords, try: tryMessage },
});
