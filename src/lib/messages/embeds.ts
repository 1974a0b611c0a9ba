import { embedLength, type APIEmbed } from 'discord.js';

const fits = (text: string | undefined, limit: number): boolean => (text?.length ?? 0) <= limit;

function fitsAlone({ title, description, fields = [], footer, author }: APIEmbed): boolean {
  return (
    fits(title, 256) &&
    fits(description, 4096) &&
    fits(footer?.text, 2048) &&
    fits(author?.name, 256) &&
    fields.length <= 25 &&
    fields.every(({ name, value }) => fits(name, 256) && fits(value, 1024))
  );
}

/** Whether Discord takes these embeds in one message. */
export function embedsFit(embeds: readonly APIEmbed[]): boolean {
  const length = embeds.reduce((sum, embed) => sum + embedLength(embed), 0);
  return embeds.length <= 10 && length <= 6000 && embeds.every(fitsAlone);
}

/** An embed as plain text, for when it is too large or embeds are not allowed. */
export function embedAsText({ author, title, url, description, fields = [], footer }: APIEmbed): string {
  const parts = [author?.name, title && `**${title}**`, url && `<${url}>`, description];
  return [...parts, ...fields.map(({ name, value }) => `**${name}**\n${value}`), footer?.text]
    .filter(Boolean)
    .join('\n');
}

/** Discord refuses a URL whose host has no dot, such as `http://netbox/`. */
const isAccepted = (url: string | undefined): boolean =>
  url !== undefined && (url.startsWith('attachment://') || Boolean(URL.parse(url)?.hostname.includes('.')));

const accepted = (url: string | undefined): string | undefined => (isAccepted(url) ? url : undefined);

/** The embed without the links and pictures for which Discord would refuse the whole message. */
export function withoutRefusedUrls(embed: APIEmbed): APIEmbed {
  const { url, author, footer, image, thumbnail } = embed;
  return {
    ...embed,
    url: accepted(url),
    author: author && { ...author, url: accepted(author.url), icon_url: accepted(author.icon_url) },
    footer: footer && { ...footer, icon_url: accepted(footer.icon_url) },
    image: isAccepted(image?.url) ? image : undefined,
    thumbnail: isAccepted(thumbnail?.url) ? thumbnail : undefined,
  };
}
