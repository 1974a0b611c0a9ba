import { importedId, z } from 'porterbot';

const texts = z
  .union([z.string(), z.array(z.union([z.string(), z.number().transform(String)])), z.boolean()])
  .nullish()
  .transform((value) => [value].flat().filter((one) => typeof one === 'string'));

const ids = z.array(importedId).default([]);

/** A trigger of the cog ReTrigger, in its present form or an older one. */
export const triggerSchema = z.looseObject({
  regex: z.string(),
  response_type: z.union([z.string().transform((type) => [type]), z.array(z.string())]),
  enabled: z.boolean().default(true),
  text: texts,
  image: texts,
  reactions: texts,
  multi_payload: z.array(z.array(z.unknown())).nullish(),
  whitelist: ids,
  blacklist: ids,
  nsfw: z.boolean().default(false),
  chance: z.number().min(0).nullish(),
  cooldown: z.object({ time: z.number().optional(), style: z.string().optional() }).nullish(),
  thread: z.object({ name: z.string().nullish() }).nullish(),
});

export type Trigger = z.output<typeof triggerSchema>;

/** The values of a trigger's `multi_payload` for one kind of response. */
export const payloadOf = ({ multi_payload: payload }: Trigger, type: string): string[] =>
  (payload ?? []).flatMap(([kind, ...values]) => (kind === type ? values.flat().map(String) : []));
