import { container } from '@sapphire/framework';
import { Status, type GuildMember } from 'discord.js';
import type { UploadedFile } from '../../lib/command/options/file';
import { fetchMember } from '../../lib/discord/servers';
import type { RouteAnswer } from '../../lib/plugins/route';
import type { ActionRequest, SectionRequest } from '../protocol';
import { endAllSessions, type Holder } from '../sessions';
import { refusalInConsole } from './access';
import { runAction } from './actions';
import { answerToError, Refusal } from './answers';
import { searchMembers } from './members';
import { renderSection } from './sections';
import { shellFor } from './shell';

/** A signed-in member's request, as plain data, since another process may have received it. */
export type Call =
  | { kind: 'shell' }
  | { kind: 'members'; typed: string }
  | ({ kind: 'section' } & SectionRequest)
  | ({ kind: 'action'; file?: UploadedFile } & ActionRequest);

/** The member as they are now. One who may no longer use `console` is signed out everywhere. */
async function admit(holder: Holder): Promise<GuildMember> {
  const { client } = container;
  const guild = client.guilds.cache.get(holder.guildId);
  // Without the gateway, the cached roles may be out of date, so nobody's rights can be judged.
  if (!client.isReady() || (guild && (!guild.available || guild.shard.status !== Status.Ready)))
    throw new Refusal(503, 'I am not connected to Discord just now. Try again in a moment.');
  const member = guild && (await fetchMember(guild, holder.userId));
  const absence = guild ? 'You are no longer in that server.' : 'I am no longer in that server.';
  const refusal = member ? await refusalInConsole(member, 'console') : absence;
  if (member && refusal === undefined) return member;
  await endAllSessions(holder);
  throw new Refusal(403, refusal ?? absence, true);
}

function bodyFor(member: GuildMember, call: Call): Promise<object> {
  switch (call.kind) {
    case 'shell':
      return shellFor(member);
    case 'members':
      return searchMembers(member.guild, call.typed);
    case 'section':
      return renderSection(member, call);
    case 'action':
      return runAction(member, call, call.file);
  }
}

/** Answers a call, in the process that holds its server. */
export async function answerCall(holder: Holder, call: Call): Promise<RouteAnswer> {
  try {
    return { body: await bodyFor(await admit(holder), call) };
  } catch (error) {
    return answerToError(error);
  }
}
