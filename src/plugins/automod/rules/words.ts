import { clip, code } from 'porterbot/logic';
import type { Hit, Post } from '../post';
import type { Config } from '../schema';
import type { Letters } from '../text/letters';
import { normalForm } from '../words/pattern';
import type { WordList, WordMatch } from '../words/word-list';

function hitOf({ pattern, found }: WordMatch, where: string): Hit {
  const word = normalForm(found);
  const what = word === pattern ? `${code(pattern)} is on the list` : `${code(clip(found, 100))} fits ${code(pattern)}`;
  return { rule: 'words', why: what + where, word };
}

/** A banned word or phrase in the text or in a file's name. `letters` is the text, already read. */
export function words(post: Post, letters: Letters, list: WordList, { allowed }: Config['words']): Hit | undefined {
  const match = list.find(post.text, allowed, letters);
  if (match) return hitOf(match, '');
  for (const { name } of post.files) {
    // Discord puts `_` for each space in a file's name.
    const inName = list.find(name.replace(/[_.]/g, ' '), allowed);
    if (inName) return hitOf(inName, ", in a file's name");
  }
  return undefined;
}
