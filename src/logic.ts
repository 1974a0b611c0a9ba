/** `porterbot/logic`: the part of the API that loads neither discord.js nor the database. */
export { messageOf, UserError } from './lib/errors';
export * from './lib/files';
export { DAY, formatDuration, HOUR, MINUTE, parseDuration, SECOND } from './lib/text/duration';
export { code, codeBlock, quote, quoteWithMentions, timestamp } from './lib/text/escape';
export { clip, listOf, plural } from './lib/text/phrases';
export { CharacterKind, characterKind, foldText } from './lib/text/fold';
export { editDistance } from './lib/text/spelling';
export { BloomTrie, type Symbols } from './lib/text/trie';
export { withLineBreaks } from './lib/text/values';
export { splitWords } from './lib/command/words';
export { formats } from './lib/environment/formats';
export { defineVariable, type Format, type Variable } from './lib/environment/variable';
export { defineService, provide, type Provision, type Service, type ServiceDeclarations } from './lib/services/service';
export { log } from './lib/log/log';
export { offload } from './lib/runtime/offload';
export { dataDir } from './lib/environment/variables';
