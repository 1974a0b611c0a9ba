import { z } from 'zod';
import { setting } from '../settings/fields';
import { defineSettings } from '../settings/settings';

/** How each step of `setup` ended, by its key, so that the conversation can be left and resumed. */
export const setupProgress = defineSettings(
  'core.setup',
  z.object({ steps: setting.internal(z.record(z.string(), z.enum(['taken', 'skipped'])).default({})) }),
);
