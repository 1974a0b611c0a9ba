import { removeRules, type AccessRules } from '../access/rules';
import { defineSettings } from './settings';

export const DEFAULT_PREFIXES = ['!', '?', '++'];

/** In `controlRoles`, stands for every plugin. */
export const ALL_PLUGINS = '*';

export interface ServerSettings {
  prefixes: string[];
  /** For each control role, the plugins that it counts for. */
  controlRoles: Record<string, string[]>;
  bareChannels: string[];
  noticeChannel: string | null;
  disabledPlugins: string[];
}

export const serverSettings = defineSettings<ServerSettings>(
  'config',
  {
    prefixes: DEFAULT_PREFIXES,
    controlRoles: {},
    bareChannels: [],
    noticeChannel: null,
    disabledPlugins: [],
  },
  {
    forget(draft, id, kind) {
      if (kind === 'role') delete draft.controlRoles[id];
      draft.bareChannels = draft.bareChannels.filter((other) => other !== id);
      if (draft.noticeChannel === id) draft.noticeChannel = null;
    },
  },
);

/** Lets one set-up hand out a protected role. */
export interface Override {
  roleId: string;
  /** The set-up's plugin and id. */
  source: string;
  /** Who protected the role when the admin was warned. The override does not cover a later owner. */
  owners: string[];
}

export interface AccessSettings {
  rules: AccessRules;
  overrides: Override[];
}

export const accessSettings = defineSettings<AccessSettings>(
  'access',
  { rules: {}, overrides: [] },
  {
    forget(draft, id, kind) {
      for (const scope of Object.keys(draft.rules)) {
        removeRules(draft.rules, scope, (named) => named.subject === kind && named.id === id);
      }
      if (kind === 'role') draft.overrides = draft.overrides.filter(({ roleId }) => roleId !== id);
    },
  },
);

/** The prefixes that count in a server, or in a DM. */
export const prefixesOf = (guildId: string | null): readonly string[] =>
  guildId ? serverSettings.get(guildId).prefixes : DEFAULT_PREFIXES;
