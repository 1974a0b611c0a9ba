import { introduce } from '../commands/_introduction';
import { defineListener } from '../lib/plugins/listeners';

// discord.js emits this once for each time that the bot is added, and not at a start or a reconnection.
export default defineListener('guildCreate', introduce);
