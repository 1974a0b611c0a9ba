export { discordNow } from '../lib/discord/clock';
export type {} from '../lib/discord/joins';
export { strayPlaceholders } from '../lib/text/placeholders';
