import type { GuildMember } from 'discord.js';
import { findCommandChannel } from '../../../lib/command/without-call';
import { refusalToChange, type FieldRequest } from '../../../lib/config/field-access';
import type { Field } from '../../../lib/config/fields';
import { UserError } from '../../../lib/errors';
import { code } from '../../../lib/text/escape';

/** Applies the rules on channels, which `changeFields` cannot, as the console is in no channel. */
export function assertSomeChannelAllows(member: GuildMember, field: Field, request: FieldRequest): void {
  // A refusal that holds everywhere is left to `changeFields`, which gives its reason.
  if (refusalToChange(member, field, request)) return;
  if (findCommandChannel(member, (channel) => !refusalToChange(member, field, { ...request, channel }))) return;
  throw new UserError(`You can't change ${code(field.name)} in any channel where you can post.`);
}
