export { approveHandOut, forceOption, protectionWarnings, type HandOutRequest } from '../lib/access/hand-out';
export type { HandOut, RoleSource } from '../lib/access/protected-roles';
export { assertMayRead, canPost, canRead, visibleTo } from '../lib/discord/channels';
export { channelName, isObfuscated } from '../lib/discord/obfuscation';
export { assertOutranksRole } from '../lib/discord/ranks';
