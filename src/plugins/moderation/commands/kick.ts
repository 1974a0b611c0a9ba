import { defineCommand } from 'porterbot';
import { kick } from '../cases/sanctions';
import { reason } from './_sanction';
import { actOnEach, SEVERAL, targets } from './_targets';

export default defineCommand({
  description: 'Remove a member, who can join again',
  details: SEVERAL,
  needs: ['KickMembers'],
  botNeeds: ['KickMembers'],
  readsAttachments: true,
  options: { ...targets('Who to kick'), reason: reason() },
  examples: ['@Sam Advertising'],
  run: (values, context) =>
    actOnEach(context, values, (user, evidence) => kick({ by: context.member, user, reason: values.reason, evidence })),
});
