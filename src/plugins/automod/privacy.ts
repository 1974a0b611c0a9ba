import type { PrivacyHooks } from 'porterbot';
import { hitPrivacy } from './hits/store';
import { raidPrivacy } from './raids/groups';

export const privacy: PrivacyHooks = {
  export: async (userId) => [await raidPrivacy.export(userId), await hitPrivacy.export(userId)].flat(),

  async erase(userId) {
    await raidPrivacy.erase(userId);
    await hitPrivacy.erase(userId);
  },
};
