/** The life of an interaction: one callback within three seconds, then a token that lasts a quarter of an hour. */
import { randomBytes } from 'node:crypto';
import { InteractionResponseType as Callback, InteractionType, MessageFlags } from 'discord-api-types/v10';
import { z } from 'zod';
import { type Choice, choices } from './commands';
import { type Modal, modalForm } from './components';
import { invalid, refuse } from './errors';
import { read } from './form';
import { memberJson, partialChannelJson, userJson } from './json';
import { MAX_FILE_BYTES, type Draft, messageForm } from './message-form';
import { messageJson } from './message-json';
import { post, rewrite } from './messages';
import type { Channel, Message, Origin, Upload, User } from './model';
import { permissionsIn } from './permissions';
import { snowflake, timeOf } from './snowflake';
import type { World } from './world';

export const CALLBACK_WINDOW = 3000;
const TOKEN_LIFETIME = 15 * 60_000;

export interface Interaction {
  origin: Origin;
  channel: Channel;
  /** The message whose component was used. */
  source?: Message;
  /** How the bot first answered, if it has. */
  callback?: Callback;
  /** The message that `@original` names. */
  original?: Message;
  modal?: Modal;
  choices?: Choice[];
}

export interface Trigger {
  type: InteractionType;
  user: User;
  channel: Channel;
  data: object;
  command?: string;
  source?: Message;
  opener?: Origin;
}

export function interact(world: World, { type, user, channel, data, command, source, opener }: Trigger): Interaction {
  for (const [token, old] of world.interactions) {
    if (Date.now() - timeOf(old.origin.id) < TOKEN_LIFETIME) break;
    world.interactions.delete(token);
  }
  const origin = { id: snowflake(), type, user, command, sourceId: source?.id, opener };
  const token = randomBytes(48).toString('hex');
  const interaction = { origin, channel, source };
  world.interactions.set(token, interaction);

  const { guild } = channel;
  const member = guild?.members.get(user.id);
  const permissions = String(permissionsIn(channel, user));
  world.dispatch({
    name: 'INTERACTION_CREATE',
    guildId: guild?.id,
    data: {
      id: origin.id,
      application_id: world.bot.id,
      type,
      token,
      version: 1,
      data,
      channel_id: channel.id,
      channel: { ...partialChannelJson(channel), permissions },
      message: source && messageJson(world, source),
      ...(member ? { member: { ...memberJson(member), permissions } } : { user: userJson(user) }),
      ...(guild && {
        guild_id: guild.id,
        guild_locale: 'en-US',
        guild: { id: guild.id, locale: 'en-US', features: [] },
      }),
      app_permissions: String(permissionsIn(channel, world.bot)),
      locale: 'en-US',
      context: guild ? 0 : 1,
      entitlements: [],
      authorizing_integration_owners: { 0: guild?.id ?? '0' },
      attachment_size_limit: MAX_FILE_BYTES,
    },
  });
  return interaction;
}

function allowedCallbacks({ origin, source }: Interaction): Callback[] {
  const type: InteractionType = origin.type;
  if (type === InteractionType.ApplicationCommandAutocomplete) return [Callback.ApplicationCommandAutocompleteResult];
  return [
    Callback.ChannelMessageWithSource,
    Callback.DeferredChannelMessageWithSource,
    ...(source ? [Callback.DeferredMessageUpdate, Callback.UpdateMessage] : []),
    ...(type === InteractionType.ModalSubmit ? [] : [Callback.Modal]),
  ];
}

const answer = (world: World, { channel, origin }: Interaction, draft: Draft): Message =>
  post(world, world.bot, channel, draft, { origin, webhookId: world.bot.id });

const callbackForm = z.object({ type: z.enum(Callback), data: z.unknown().optional() });

export function callBack(world: World, token: string, body: unknown, files: Upload[]): Interaction {
  const interaction = world.interactions.get(token) ?? refuse(10062);
  if (interaction.callback) refuse(40060);
  if (Date.now() - timeOf(interaction.origin.id) > CALLBACK_WINDOW) refuse(10062);
  const { type, data } = read(callbackForm, body);
  if (!allowedCallbacks(interaction).includes(type)) invalid(['type'], 'This interaction cannot be answered that way');
  const draft = (): Draft => ({ ...read(messageForm, data ?? {}), files });

  if (type === Callback.Modal) interaction.modal = read(modalForm, data);
  else if (type === Callback.ApplicationCommandAutocompleteResult) {
    interaction.choices = read(z.object({ choices }), data).choices;
  } else if (type === Callback.ChannelMessageWithSource) interaction.original = answer(world, interaction, draft());
  else if (type === Callback.DeferredChannelMessageWithSource) {
    const flags = ((draft().flags ?? 0) & MessageFlags.Ephemeral) | MessageFlags.Loading;
    interaction.original = answer(world, interaction, { flags });
  } else {
    if (type === Callback.UpdateMessage) rewrite(world, interaction.source!, draft(), interaction.origin.id);
    interaction.original = interaction.source;
  }
  interaction.callback = type;
  world.emit('change');
  return interaction;
}

/** The interaction behind a webhook token, which works only once the interaction has been answered. */
export function answered(world: World, token: string): Interaction {
  const interaction = world.interactions.get(token);
  if (!interaction || Date.now() - timeOf(interaction.origin.id) > TOKEN_LIFETIME) refuse(50027);
  return interaction.callback ? interaction : refuse(10015);
}

export function followUp(world: World, interaction: Interaction, draft: Draft): Message {
  const { original } = interaction;
  const fillsPlaceholder = original && !original.deleted && original.flags & MessageFlags.Loading;
  return fillsPlaceholder ? rewrite(world, original, draft, interaction.origin.id) : answer(world, interaction, draft);
}
