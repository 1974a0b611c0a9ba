import { defineConsoleAction, plural, UserError, z, type ConsoleAction, type ConsoleActionContext } from 'porterbot';
import type { Bank, Keyword, Response } from '../bank';
import { freeName } from '../custom/names';
import { forgetCommand } from '../custom/settings';
import { editBank, removeResponses } from '../edits';
import { makeEntry } from '../entry';
import { nameOf } from '../listing';
import { modeOf } from '../modes';
import { MAX_IMAGE_BYTES, takeImage, type Images } from '../replies/image';
import { warningsFor } from '../replies/warnings';
import { dropRule } from '../settings';
import { teach } from '../teach';
import type { Kind } from './kinds';

const GONE = 'Somebody has changed or removed that meanwhile. Load the page again.';

/** A key comes from the browser, so one of the other section's does not count. */
export function keywordAt(bank: Bank, key: string | undefined, { modes }: Kind): Keyword | undefined {
  const keyword = bank.get(key ?? '');
  return keyword && modes.includes(modeOf(keyword)) ? keyword : undefined;
}

/** What a button names: one response by its place, or all of a keyword's. It is refused if they have changed. */
function chosen(
  bank: Bank,
  { key, place }: { key: string; place?: number },
  kind: Kind,
  context: ConsoleActionContext,
): { keyword: Keyword; responses: Response[] } {
  const keyword = keywordAt(bank, key, kind);
  const responses = keyword?.responses.filter((response) => place === undefined || response.place === place) ?? [];
  if (!keyword || responses.length === 0) throw new UserError(GONE);
  context.assertUnchanged(responses);
  return { keyword, responses };
}

const add = (kind: Kind): ConsoleAction =>
  defineConsoleAction({
    command: kind.add,
    input: z.object({
      keyword: z.string(),
      mode: z.enum(kind.modes).default(kind.modes[0]),
      text: z.string().default(''),
    }),
    maxFileBytes: MAX_IMAGE_BYTES,
    run({ keyword, mode, text }, { guildId, file }) {
      const name = mode === 'command' ? freeName(keyword, guildId) : keyword;
      return teach(guildId, guildId, { keyword: name, mode, kind: 'reply', text, image: file?.bytes });
    },
  });

const edit = (kind: Kind): ConsoleAction =>
  defineConsoleAction({
    command: kind.add,
    input: z.object({ key: z.string(), place: z.int(), text: z.string(), keepImage: z.boolean().default(true) }),
    maxFileBytes: MAX_IMAGE_BYTES,
    async run(input, context) {
      const { guildId, file } = context;
      if (!(await context.may(kind.remove)))
        throw new UserError(`An edit removes the old reply, and you can't use \`${kind.remove}\`.`);
      const images: Images = new Map();
      const { added } = await editBank(guildId, (bank) => {
        const remove = chosen(bank, input, kind, context);
        const [{ keyword }, old] = [remove, remove.responses[0]!];
        if (old.kind !== 'reply') throw new UserError('A reaction can only be removed.');
        const image = file ? takeImage(file.bytes, images) : input.keepImage ? old.image : undefined;
        return {
          remove,
          add: [makeEntry(keyword.keyword, 'reply', input.text, { mode: modeOf(keyword), image })],
          images,
        };
      });
      return added[0]
        ? `Saved.${warningsFor(added[0], guildId)}`
        : 'Saved. It had that reply already, and now has it once.';
    },
  });

const remove = (kind: Kind): ConsoleAction =>
  defineConsoleAction({
    command: kind.remove,
    input: z.object({ key: z.string(), place: z.int().optional() }),
    async run(input, context) {
      const { guildId } = context;
      const { keyword, responses } = await removeResponses(guildId, (bank) => chosen(bank, input, kind, context));
      if (keyword.responses.length > 0) return `Removed that ${responses[0]?.kind} from ${nameOf(keyword)}.`;
      await (modeOf(keyword) === 'command' ? forgetCommand(guildId, keyword.keyword) : dropRule(guildId, keyword.key));
      return `Removed ${nameOf(keyword)} and its ${plural(responses.length, 'response')}.`;
    },
  });

export const editingActions = (kind: Kind): Record<string, ConsoleAction> => ({
  add: add(kind),
  edit: edit(kind),
  remove: remove(kind),
});
