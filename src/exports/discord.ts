export { isBlockedMessage, isTemporaryRefusal, needsTwoFactor } from '../lib/discord/errors';
export { departureOf, type Departure } from '../lib/discord/departures';
export { areDmsPaused } from '../lib/messages/send';
export { reportTwoFactor } from '../lib/discord/two-factor';
