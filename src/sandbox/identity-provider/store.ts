import type { AdapterFactory, AdapterPayload } from 'oidc-provider';

/** Keeps the provider's records in memory. It keeps no session, so that each sign-in can be somebody else's. */
export const memoryStore = (): AdapterFactory => (kind) => {
  const records = new Map<string, AdapterPayload>();
  const nothing = (): Promise<undefined> => Promise.resolve(undefined);
  return {
    upsert: async (id, payload) => void (kind !== 'Session' && records.set(id, payload)),
    find: async (id) => records.get(id),
    consume: async (id) => void Object.assign(records.get(id) ?? {}, { consumed: Math.floor(Date.now() / 1000) }),
    destroy: async (id) => void records.delete(id),
    async revokeByGrantId(grantId) {
      for (const [id, record] of records) if (record.grantId === grantId) records.delete(id);
    },
    findByUid: nothing,
    findByUserCode: nothing,
  };
};
