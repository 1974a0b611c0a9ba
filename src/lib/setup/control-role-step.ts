import { changeSettings } from '../access/change-settings';
import { mentionOf } from '../access/describe';
import { protectionWarnings } from '../access/hand-out';
import { UserError } from '../errors';
import type { SetupStep } from '../plugins/setup-step';
import { ALL_PLUGINS, serverSettings } from '../settings/server';
import { listOf } from '../text/phrases';

export const controlRoleStep: SetupStep = {
  id: 'control-role',
  order: 10,
  title: 'Control role',
  text: 'Which role is your committee or team? Its holders can run my features without being admins.',
  command: 'config control-role add',
  picker: { kind: 'role', name: 'Committee' },
  done({ id }) {
    const roles = Object.keys(serverSettings.get(id).controlRoles).map((roleId) => mentionOf('role', roleId, id));
    return listOf(roles, 'and', 3);
  },
  async run({ id }, context) {
    if (id === context.guildId) throw new UserError('That would let everyone run my features. Pick another role.');
    await changeSettings(context, serverSettings, ({ controlRoles }) => (controlRoles[id] = [ALL_PLUGINS]));
    return [`Give <@&${id}> to those who should have it.`, ...(await protectionWarnings(context.member, id))];
  },
};
