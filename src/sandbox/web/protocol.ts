/** The types that the page and its server exchange. */
import type { APIEmbed } from 'discord-api-types/v10';
import type { Choice, CommandOption } from '../discord/commands';
import type { Component, Modal } from '../discord/components';

export type { Action } from './actions';
export type { Choice, CommandOption, Component, Modal };

export interface PersonView {
  id: string;
  name: string;
  bot: boolean;
  color: number;
  /** Ids, highest first. */
  roles: string[];
  membership: 'member' | 'timed out' | 'left' | 'banned';
}

export interface RoleView {
  id: string;
  name: string;
  color: number;
  hoist: boolean;
}

export interface ChannelView {
  id: string;
  name: string;
  topic: string | null;
  group: string;
  kind: 'text' | 'thread' | 'dm';
  isVisible: boolean;
  canSend: boolean;
  /** The id of the latest message that the viewer can see. */
  latest?: string;
}

export interface FileView {
  name: string;
  url: string;
  size: number;
  isImage: boolean;
}

export interface MessageView {
  id: string;
  link: string;
  author: string;
  at: number;
  content: string;
  embeds: APIEmbed[];
  components: Component[];
  files: FileView[];
  reactions: { emoji: string; count: number; mine: boolean }[];
  poll?: { question: string; expiresAt: number; answers: { text: string; votes: number; mine: boolean }[] };
  replyTo?: { author: string; content: string };
  command?: { user: string; name: string };
  isEphemeral: boolean;
  isLoading: boolean;
  isEdited: boolean;
  pingsMe: boolean;
}

export interface CommandView {
  name: string;
  description: string;
  options: CommandOption[];
}

/** All that one person sees, in one channel. */
export interface View {
  server: { id: string; name: string };
  user: string;
  channel: string;
  people: PersonView[];
  roles: RoleView[];
  channels: ChannelView[];
  messages: MessageView[];
  commands: CommandView[];
  tour: { title: string; steps: { label: string; as: string; says?: string; note?: string }[] }[];
  mails: { to: string; from: string; subject: string; text: string; at: number }[];
  log: string;
  isBotUp: boolean;
}

/** What the page should show after an action. */
export interface Result {
  user?: string;
  channel?: string;
  modal?: Modal & { interaction: string };
  choices?: Choice[];
  error?: string;
}
