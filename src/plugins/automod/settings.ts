import { defineSettings } from 'porterbot';
import { schema, type Config } from './schema';

export const settings = defineSettings('automod', schema);

export const modeIn = (guildId: string): Config['mode'] => settings.get(guildId).mode;
