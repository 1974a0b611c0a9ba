import { defineListener } from '../lib/plugins/listeners';
import { noteJoined, noteRemoved } from '../lib/runtime/server-erasure';

export const joined = defineListener('guildCreate', ({ id }) => noteJoined(id));

export const removed = defineListener('guildDelete', ({ id }) => noteRemoved(id));
