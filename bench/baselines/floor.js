// The floor: discord.js with a handler that does nothing. It keeps MESSAGES messages a channel.
const { Client, Options } = require('discord.js');

const client = new Client({
  intents: ['Guilds', 'GuildMembers', 'GuildMessages', 'MessageContent'],
  rest: { api: process.env.DISCORD_API_URL },
  makeCache: Options.cacheWithLimits({ MessageManager: Number(process.env.MESSAGES) }),
});
client.on('messageCreate', () => {});
client.on('clientReady', () => console.log('Ready as the floor'));
client.login(process.env.DISCORD_TOKEN);
