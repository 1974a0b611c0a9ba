export { cautiousNow } from '../lib/clock';
export { RateLimiter } from '../lib/rate-limiter';
export { wipeErasedData } from '../lib/wipe';
