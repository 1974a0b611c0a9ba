import type { APIButtonComponentWithCustomId } from 'discord.js';
import { defineComponent } from '../lib/components/component';
import { defineModal } from '../lib/components/modal';

/** Most servers are set up once, so the conversation is loaded when it is first needed. */
const actions = (): Promise<typeof import('../commands/_setup-actions')> => import('../commands/_setup-actions');

export const setupControl = defineComponent({
  id: 'core.setup',
  command: 'setup',
  run: async (context, action = '', key = '') => (await actions()).handleControl(context, action, key),
});

export const setupForm = defineModal({
  id: 'core.setup-form',
  command: 'setup',
  title: 'Set-up',
  fields: { text: { label: 'Answer', max: 1000 } },
  run: async ({ text }, context, key = '', picked = '') => (await actions()).takeStep(context, key, picked, text),
});

export const setupButton = (): APIButtonComponentWithCustomId =>
  setupControl.button({ label: 'Start set-up', style: 'Primary' }, 'start');
