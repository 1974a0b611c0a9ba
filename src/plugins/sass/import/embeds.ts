import { z } from 'porterbot';

const text = z.string().nullish();
const link = z.union([z.string(), z.object({ url: text }).transform(({ url }) => url)]).nullish();

/** An embed as Discord has it, or as Nadeko does, whose pictures are bare links. */
export const embedSchema = z.object({
  author: z.object({ name: text }).nullish(),
  title: text,
  url: text,
  description: text,
  fields: z.array(z.object({ name: text, value: text })).nullish(),
  image: link,
  thumbnail: link,
  footer: z.object({ text }).nullish(),
});

export const EMBEDS_AS_TEXT = "Porter's replies are plain messages, so embeds come over as text, without their colour.";

/** What an embed says, a line for each part. */
export function linesOf(embed: z.output<typeof embedSchema>): string[] {
  const { author, title, url, description, fields, image, thumbnail, footer } = embed;
  const fieldLines = (fields ?? []).flatMap(({ name, value }) => [name && `**${name}**`, value]);
  return [
    author?.name,
    title && `**${title}**`,
    url,
    description,
    ...fieldLines,
    image,
    thumbnail,
    footer?.text,
  ].filter((line): line is string => Boolean(line));
}
