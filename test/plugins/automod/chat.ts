import { Judge } from '../../../src/plugins/automod/judge';
import { countMentions, type Post } from '../../../src/plugins/automod/post';
import { schema } from '../../../src/plugins/automod/schema';
import { parsePattern } from '../../../src/plugins/automod/words/pattern';
import { WordList } from '../../../src/plugins/automod/words/word-list';

/** A server's rules without a bot. Each message comes `gap` milliseconds after the last, and gives its hits. */
export async function chat({ words = [] as string[], domains = [] as string[], settings = {}, gap = 100 } = {}) {
  const config = schema.parse(settings);
  const list = await WordList.of(words.map(parsePattern));
  const judge = new Judge({ domains: () => domains, isCommand: (text) => text.startsWith('!') });
  let count = 0;
  const say = (text: string, more: Partial<Post> = {}) => {
    const place = { channelId: 'general', parentId: null, grandparentId: null };
    const post = { id: String(++count), userId: 'sam', ...place, at: count * gap, text, files: [], isEdit: false };
    return judge.judge({ ...post, mentions: countMentions(text), ...more }, config, list) ?? [];
  };
  return { judge, say, alone: (text: string) => say(text, { userId: `user ${count}` })[0] };
}
