import { defineComponent } from '../lib/components/component';

export const importButton = defineComponent({
  id: 'core.config-import',
  command: 'config import',
  async run(context, id = '', action) {
    const { answerPlan } = await import('../commands/_config-files');
    await context.update(await answerPlan(context, id, action === 'apply'));
  },
});
