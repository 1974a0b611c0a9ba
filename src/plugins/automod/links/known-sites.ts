const words = (text: string): string[] => text.trim().split(/\s+/);

/** A company whose name scammers borrow. */
export interface Brand {
  /** Its names, each with the domain that an imitation of it is said to imitate. */
  names: Record<string, string>;
  /** A name that is also a common word, and so counts only with a lure. */
  commonName?: string;
  domains: ReadonlySet<string>;
}

export const BRANDS: readonly Brand[] = [
  {
    names: { discord: 'discord.com', discordapp: 'discordapp.com' },
    domains: new Set(
      words(`discord.com discord.gg discord.gift discord.gifts discord.media discord.new discord.dev discord.co
      discord.design discord.store discord.tools discordapp.com discordapp.net discordcdn.com discordstatus.com
      discordmerch.com discordsays.com discordactivities.com discord-activities.com dis.gd`),
    ),
  },
  {
    names: { steamcommunity: 'steamcommunity.com', steampowered: 'steampowered.com' },
    commonName: 'steam',
    domains: new Set(
      words(`steamcommunity.com steampowered.com steamstatic.com steamgames.com steamusercontent.com steamcontent.com
      steamdeck.com steam-chat.com steamserver.net steamchina.com steam.tv s.team valvesoftware.com`),
    ),
  },
];

/** Sites of others that have a brand's name in their host for a good reason, and proxies that put any host in theirs. */
export const NEIGHBOURS: ReadonlySet<string> = new Set(
  words(`js.org readthedocs.io readthedocs.org rtfd.io fandom.com wikipedia.org statuspage.io bots.gg discord.github.io
  discord.me discord.io discord.id discords.com discordnet.dev steamgifts.com steamtrades.com steamcommunity-a.akamaihd.net
  uptodown.com softonic.com oclc.org translate.goog mcas.ms`),
);

/** Honest words that are a letter or two away from a brand's name. */
export const NEAR_WORDS: ReadonlySet<string> = new Set(words('discard discards discorp discordapi steampower'));

/** What a scam adds to any name. */
export const LURES = words(`
  gift gifts gifting nitro free promo promos promotion airdrop drop drops giveaway giveaways give claim bonus reward rewards
  prize prizes offer offers redeem trade trades trading tradeoffer skins wallet login logon signin sign auth oauth sso verify
  verification verified confirm secure security account accounts password reset update billing support helpdesk official
  portal webmail get com net org gg www`);

/** What a scam adds to a brand's name, but an honest site may add to a town's or a university's. */
export const BRAND_LURES = words(`
  app apps boost boosts premium hypesquad hype squad event events beta partner partners staff team mod moderator academy
  help safety store shop market case cases key keys code codes card cards win new my now online web site link invite
  service services captcha download nft crypto xmas christmas special month year steam discord`);
