import { container, InteractionHandler, InteractionHandlerTypes, type Command } from '@sapphire/framework';
import {
  ButtonStyle,
  ComponentType,
  type APIActionRowComponent,
  type APIButtonComponentWithCustomId,
  type APIComponentInMessageActionRow,
  type Interaction,
  type MessageComponentInteraction,
  type ModalSubmitInteraction,
} from 'discord.js';
import { pluginOf } from '../access/plugins';
import type { Target } from '../access/target';
import { findEntry } from '../command/catalog';
import { Context, type ServerContext } from '../command/context';
import { answer, reportRefusal } from '../command/outcome';
import { guard } from '../command/precondition';
import type { Outgoing } from '../messages/outgoing';

type Use = Extract<Interaction, MessageComponentInteraction | ModalSubmitInteraction>;

/** The context of a button, a select or a modal. Its replies are seen by that member alone. */
export class ComponentContext extends Context {
  declare readonly interaction: Use;

  /** What was picked in a select. */
  get values(): string[] {
    return this.interaction.isAnySelectMenu() ? this.interaction.values : [];
  }

  /** Replaces the message that holds the component. Anything left out, including buttons, is removed. */
  async update(outgoing: Outgoing): Promise<void> {
    await this.responder?.update(outgoing);
  }
}

export type ContextFor<Dm extends boolean> = Dm extends true ? ComponentContext : ComponentContext & ServerContext;

export interface Guarded<Dm extends boolean = boolean> {
  /** The id, which is stored in posted messages and so must never change. Start it with the plugin's name. */
  id: string;
  /**
   * The command, such as `sass list`, whose access decision guards it. With `null`, any member may use it while the
   * plugin is on.
   */
  command: string | null;
  /** It also works in DMs. */
  dm?: Dm;
  /** Its replies are seen by the whole channel. */
  public?: boolean;
}

export interface ComponentDefinition<Dm extends boolean = boolean> extends Guarded<Dm> {
  /** `values` are those that the component was made with. */
  run(context: ContextFor<Dm>, ...values: string[]): unknown;
}

export interface ButtonLook {
  label?: string;
  emoji?: APIButtonComponentWithCustomId['emoji'];
  style?: 'Primary' | 'Secondary' | 'Success' | 'Danger';
  disabled?: boolean;
}

const escape = (value: string | number): string => String(value).replace(/[%:]/g, encodeURIComponent);
const unescape = (value: string): string => value.replace(/%25|%3A/g, decodeURIComponent);

/** A kind of button or select. It holds no state, so it works after a restart. */
export class Component {
  readonly id: string;

  /** @internal */
  constructor(
    /** @internal */
    readonly definition: ComponentDefinition,
    /** @internal */
    readonly type = InteractionHandlerTypes.MessageComponent,
    /** @internal For a component whose command is known only once it is used. */
    readonly targetOf?: (...values: string[]) => Target | undefined,
  ) {
    this.id = definition.id;
  }

  /** The `custom_id` that calls this component with these values. Together they may have 100 characters. */
  customId(...values: (string | number)[]): string {
    const id = [this.id, ...values].map(escape).join(':');
    if (id.length > 100) throw new RangeError(`The values of ${this.id} pass the 100 characters of a custom id.`);
    return id;
  }

  button({ style = 'Secondary', ...look }: ButtonLook, ...values: (string | number)[]): APIButtonComponentWithCustomId {
    return { ...look, type: ComponentType.Button, style: ButtonStyle[style], custom_id: this.customId(...values) };
  }
}

/**
 * Declares a button or a select. Export it from a file in `interaction-handlers/`.
 *
 * @example
 * export const again = defineComponent({ id: 'dice.again', command: 'roll', run: (context, sides) => context.update(roll(sides)) });
 * await context.reply({ content: roll('6'), components: [row(again.button({ label: 'Again' }, 6))] });
 */
export function defineComponent<Dm extends boolean = false>(definition: ComponentDefinition<Dm>): Component {
  return new Component(definition as ComponentDefinition);
}

/** A row of up to five buttons, or of one select. */
export function row(
  ...components: APIComponentInMessageActionRow[]
): APIActionRowComponent<APIComponentInMessageActionRow> {
  return { type: ComponentType.ActionRow, components };
}

function targetFor(component: Component, plugin: string, values: string[]): Target {
  const { id, command, dm = false } = component.definition;
  const found = component.targetOf?.(...values);
  if (found) return found;
  if (command === null) return { plugin, path: id, audience: 'everyone', needs: [], botNeeds: [], dm, unruled: true };
  const entry = findEntry(command);
  if (!entry || entry.children.size > 0)
    throw new Error(`The component ${id} names "${command}", which is no command.`);
  return { ...entry, dm: dm && entry.dm };
}

/** The Sapphire interaction handler class for a component. */
export function handlerClass(
  component: Component,
): new (context: InteractionHandler.LoaderContext) => InteractionHandler {
  return class DeclaredHandler extends InteractionHandler {
    readonly component = component;

    constructor(context: InteractionHandler.LoaderContext) {
      super(context, { interactionHandlerType: component.type });
    }

    override parse(interaction: Interaction): ReturnType<InteractionHandler['parse']> {
      const [id, ...values] = (interaction as Use).customId.split(':').map(unescape);
      return id === component.id ? this.some(values) : this.none();
    }

    override async run(interaction: Interaction, values: string[]): Promise<void> {
      const target = targetFor(component, pluginOf(this), values);
      const commands = container.stores.get('commands');
      // Sapphire's preconditions need a command, so a component that has none uses `help`.
      const command = commands.get(target.unruled ? 'help' : (target.path.split(' ')[0] ?? '')) as Command;
      const context = new ComponentContext(interaction as Use, target, !component.definition.public);
      const refusal = await guard(interaction, target, command);
      if (refusal) return reportRefusal(context, refusal);
      return answer(context, () => component.definition.run(context, ...values));
    }
  };
}
