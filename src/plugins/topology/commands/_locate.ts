import { defineCommand, text } from 'porterbot';

export const locate = defineCommand({
  description: 'Find the switch port that a MAC or IP address is on',
  details: 'It answers from the latest scan, and says where the address was in earlier ones.',
  examples: ['0000.5e00.5310', '198.51.100.10'],
  private: true,
  options: { address: text({ description: 'A MAC address in any spelling, or an IPv4 address', max: 100 }) },
  async run({ address }, context) {
    const { locateFor } = await import('../chat/locating');
    await context.reply(await locateFor(context.guildId, address));
  },
});
