import { InteractionHandlerTypes } from '@sapphire/framework';
import {
  ComponentType,
  TextInputStyle,
  type APIModalInteractionResponseCallbackData,
  type ModalSubmitInteraction,
} from 'discord.js';
import { clip } from '../text/phrases';
import { Component, type ComponentContext, type ContextFor, type Guarded } from './component';

export interface ModalField {
  /** Up to 45 characters. */
  label: string;
  placeholder?: string;
  /** Shows a multi-line text box. */
  long?: boolean;
  /** The field may be left empty. Its value is then `''`. */
  optional?: boolean;
  max?: number;
}

export interface ModalDefinition<Name extends string = string, Dm extends boolean = boolean> extends Guarded<Dm> {
  title: string;
  /** One to five text fields, by name. */
  fields: Record<Name, ModalField>;
  /** `values` are those that the modal was opened with. */
  run(answers: Record<Name, string>, context: ContextFor<Dm>, ...values: string[]): unknown;
}

export interface ModalOpening<Name extends string> {
  values?: readonly (string | number)[];
  /** Overrides for the fields, for this opening only. `value` prefills a field. */
  fields?: Partial<Record<Name, Partial<ModalField> & { value?: string }>>;
}

/** A form of text fields. */
export class Modal<Name extends string = string> extends Component {
  /** @internal */
  constructor(private readonly modal: ModalDefinition<Name>) {
    const run = (context: ComponentContext, ...values: string[]): unknown => {
      const given = (context.interaction as ModalSubmitInteraction).fields.fields;
      const answers = Object.keys(modal.fields).map((name) => {
        const field = given.get(name);
        return [name, field?.type === ComponentType.TextInput ? field.value : ''];
      });
      return modal.run(Object.fromEntries(answers) as Record<Name, string>, context, ...values);
    };
    super({ ...modal, run }, InteractionHandlerTypes.ModalSubmit);
  }

  /** What `context.showModal` takes. */
  form({ values = [], fields = {} }: ModalOpening<Name> = {}): APIModalInteractionResponseCallbackData {
    const labels = (Object.keys(this.modal.fields) as Name[]).map((name) => {
      const { label, placeholder, long, optional, max, value } = {
        value: undefined,
        ...this.modal.fields[name],
        ...fields[name],
      };
      const input = {
        type: ComponentType.TextInput,
        custom_id: name,
        placeholder: placeholder && clip(placeholder, 100),
        style: long ? TextInputStyle.Paragraph : TextInputStyle.Short,
        required: !optional,
        max_length: max,
        value,
      } as const;
      return { type: ComponentType.Label as const, label: clip(label, 45), component: input };
    });
    return { custom_id: this.customId(...values), title: clip(this.modal.title, 45), components: labels };
  }
}

/**
 * Declares a modal. Export it from a file in `interaction-handlers/`.
 *
 * @example
 * export const ask = defineModal({ id: 'notes.ask', command: 'note', title: 'Note', fields: { text: { label: 'Text' } }, run });
 * await context.showModal(ask.form());
 */
export function defineModal<Name extends string, Dm extends boolean = false>(
  definition: ModalDefinition<Name, Dm>,
): Modal<Name> {
  return new Modal(definition as ModalDefinition<Name>);
}
