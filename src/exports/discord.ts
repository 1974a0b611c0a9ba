export { isBlockedMessage, isTemporaryRefusal, needsTwoFactor } from '../lib/discord/errors';
