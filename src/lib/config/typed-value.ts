import { findChannel, findRole, idIn, looksLikeId, serverOf } from '../command/options/lookup';
import type { Asker } from '../command/options/option';
import { shown } from '../command/options/plain';
import { splitWords } from '../command/words';
import { UserError } from '../errors';
import type { Shape } from '../settings/shape';
import { withLineBreaks } from '../text/values';
import { whatItTakes } from './describe-shape';
import type { Field } from './fields';
import { readValue, Unplaced, type IdShape } from './read-value';
import { parseYaml } from './yaml';

function findId(asker: Asker, { kind, use }: IdShape, typed: string): string | undefined {
  if (kind === 'role') return findRole(serverOf(asker), typed)?.id;
  // An archived thread is not cached. The guards ask Discord for it.
  const id = looksLikeId(typed) ? idIn(typed, '#') : undefined;
  return id ?? findChannel(asker, typed, (channel) => use !== 'post' || channel.isTextBased())?.id;
}

/** The items of a list, apart by spaces or commas. A name of several words needs quotes, unless commas set it apart. */
function itemsOf(asker: Asker, item: Shape, typed: string): string[] {
  const isId = item.kind === 'role' || item.kind === 'channel';
  const parts = typed.split(',').map((part) => part.trim());
  if (isId && findId(asker, item, typed)) return [typed];
  if (isId && parts.every((part) => findId(asker, item, part))) return parts;
  return splitWords(typed).flatMap(({ text, quoted }) =>
    quoted || !/[^,]/.test(text) ? text : text.split(',').filter(Boolean),
  );
}

function inputOf(asker: Asker, shape: Shape, typed: string): unknown {
  if (/^none$/i.test(typed) && (shape.nullable || shape.optional || shape.kind === 'list')) return null;
  if (shape.kind === 'text') return /^off$/i.test(typed) && shape.nullable ? null : withLineBreaks(typed);
  if (!['list', 'map', 'object', 'union'].includes(shape.kind)) return typed;
  // Phones put curly quotes in place of straight ones.
  const yaml = typed.replace(/^```\w*\n|\n?```$/g, '').replace(/[“”]/g, '"');
  if (/^\[.*\]$|^\{.*\}$|^- /s.test(yaml) || (shape.kind !== 'list' && yaml.includes('\n'))) return parseYaml(yaml);
  if (shape.kind === 'list') return /^(?:off|null)$/i.test(typed) ? typed : itemsOf(asker, shape.item, typed);
  return shape.kind !== 'union' && yaml.includes(': ') ? parseYaml(`{ ${yaml} }`) : typed;
}

/** The value that a member typed for a field. What is more than a plain list is written as YAML or JSON. */
export async function readTyped(asker: Asker, field: Field, typed: string): Promise<unknown> {
  const idOf = (shape: IdShape, text: string): string => {
    const id = findId(asker, shape, text);
    if (id) return id;
    throw new Unplaced(`I found no ${shape.kind} ${shown(text)}. Use a mention, an id or the whole name.`);
  };
  let input: unknown;
  try {
    input = inputOf(asker, field.shape, typed.trim());
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${error.message}\n${whatItTakes(field)}`) : error;
  }
  return readValue(field.shape, input, field.name, { idOf });
}
