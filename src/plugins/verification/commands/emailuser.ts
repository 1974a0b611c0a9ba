import { defineCommand, text } from 'porterbot';
import { mailCode, warnOfChannel } from '../interaction-handlers/forms';

export default defineCommand({
  description: 'Get a verification code by mail',
  details: 'Send it in a DM after `verify`, or use the slash form.',
  dm: true,
  private: true,
  sensitive: true,
  options: { address: text({ description: 'Your address, or the name before its @' }) },
  examples: ['abc123', 'abc123@uni.example'],
  run: ({ address }, context) =>
    context.message && context.guild ? warnOfChannel(context, context.guild.id) : mailCode(address, context),
});
