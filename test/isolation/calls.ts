import { ApplicationCommandOptionType as Type, ComponentType, InteractionType } from 'discord-api-types/v10';
import type { Pending, Person, Posted } from 'porterbot/testing';
import { interact } from '../../src/sandbox/discord/interactions';
import type { Command, Component } from './census';
import { ADDRESS, type Home } from './furnish';

export interface Call {
  command?: Command;
  /** Gives nothing where Discord's app would not send it. */
  by(person: Person): Promise<Awaited<Pending> | undefined>;
}

const FILE = { name: 'rows.csv', data: 'keyword,reply,email\nplanted,planted,planted@uni.example\n' };

/** The things that calls aim at. */
type Aims = Pick<Home, 'code' | 'note' | 'staffRoom' | 'victim' | 'hobby'>;

/** A value for each option that aims at the furnished server's own things. Optional texts that are not named stay out. */
function valuesFor({ path, options }: Command, home: Aims, chosen: Record<string, any>): Record<string, any> {
  const texts: Record<string, string> = {
    address: path === 'topology locate' ? '0000.5e00.5301' : ADDRESS,
    code: home.code,
    command: 'roll',
    date: '30 September',
    device: 'edge-1',
    domain: 'uni.example',
    domains: 'uni.example',
    duration: path === 'lockdown invites' ? '2h' : '2d',
    emoji: '🎲',
    from: 'SW2',
    interface: 'xe-0/1/0',
    keyword: 'teatime',
    link: home.note.link,
    menu: '1',
    message: path.startsWith('reactionrole') ? home.note.link : 'planted',
    name: 'edge-1',
    percent: '50%',
    plugin: 'utility',
    prefix: '10.0.0.0/16',
    prefixes: '! ?',
    setting: 'welcome.greeting',
    to: 'SW6',
    type: 'device',
    vlans: '20',
    channel: home.staffRoom.id,
    member: home.victim.id,
    channels: home.staffRoom.id,
    role: home.hobby.id,
    roles: home.hobby.id,
    target: home.victim.id,
  };
  const valueOf = ({ name, type, choices, min_value, required }: Command['options'][number]) => {
    if (name in chosen) return type === Type.String ? String(chosen[name]) : chosen[name];
    if (choices) return choices[0].value;
    if (type === Type.String) return texts[name] ?? (required ? 'planted' : undefined);
    if (type === Type.Integer) return required ? (min_value ?? 1) : undefined;
    const entities = { [Type.User]: home.victim, [Type.Role]: home.hobby, [Type.Channel]: home.staffRoom };
    return { ...entities, [Type.Mentionable]: home.victim, [Type.Boolean]: true, [Type.Attachment]: FILE }[type];
  };
  const values = options
    .filter(({ flag, name }) => !flag || name in chosen)
    .map((option) => [option.name, valueOf(option)]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

const unlessUnsendable = (pending: Pending) =>
  pending.catch((error) => (error.name === 'AppRefusal' ? undefined : Promise.reject(error)));

export function prefixCall(command: Command, home: Aims, chosen = {}): Call {
  const values = valuesFor(command, home, chosen);
  const words = command.options
    .filter(({ name }) => name in values && values[name] !== FILE)
    .map(({ name, flag }) => `${flag ? `--${name}=` : ''}${values[name].id ?? values[name]}`);
  const files = Object.values(values).includes(FILE) ? [FILE] : [];
  return { command, by: (person) => person.says(['!' + command.path, ...words].join(' '), { files }) };
}

/** The slash form, and a request for the suggestions of each option that has some. */
export function slashCalls(command: Command, home: Aims, chosen = {}): Call[] {
  const values = valuesFor(command, home, chosen);
  const suggesting = command.options.filter(({ suggests }) => suggests);
  const before = (name: string) => Object.fromEntries(Object.entries(values).filter(([key]) => key !== name));
  return [
    (person: Person) => person.slash(command.path, values),
    ...suggesting.map(
      ({ name }) =>
        (person: Person) =>
          person.autocompletes(command.path, { ...before(name), [name]: '' }),
    ),
  ].map((call) => ({ command, by: (person) => unlessUnsendable(call(person)) }));
}

/** Sends an interaction from wherever the person is, with none of the checks of Discord's app. */
const sends = (person: Person, type: InteractionType, data: any, source?: Posted) =>
  person.room.server.act({ description: `${person.name} uses ${data.custom_id}`, channel: person.room.model }, () => ({
    interaction: interact(person.room.server.world, {
      ...{ type, data, user: person.model, channel: person.room.model },
      source: source?.model,
    }),
  }));

/** The buttons and selects of `posted`, as if they stood on the message `carrier`. */
export function controlCalls(posted: Posted[], carrier: (person: Person) => Posted): (Call & { id: string })[] {
  return posted
    .flatMap(({ buttons, selects }) => [...buttons, ...selects])
    .filter(({ custom_id }) => custom_id)
    .map(({ custom_id, type, options }) => ({
      id: custom_id!.split(':')[0]!,
      by: (person) =>
        sends(
          person,
          InteractionType.MessageComponent,
          { custom_id, component_type: type, values: options?.map(({ value }) => value) },
          carrier(person),
        ),
    }));
}

export function modalCall({ id, form }: Component, home: Home): Call & { id: string } {
  const components = form.components.map(({ component: { custom_id } }: any) => ({
    type: ComponentType.Label,
    component: { type: ComponentType.TextInput, custom_id, value: custom_id === 'code' ? home.code : ADDRESS },
  }));
  return { id, by: (person) => sends(person, InteractionType.ModalSubmit, { custom_id: form.custom_id, components }) };
}
