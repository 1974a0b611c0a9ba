import type { FieldChange, NetBoxChange } from 'porterbot/netbox';
import { oneLine } from '../embed';
import { endText } from './cable-ends';
import type { Change } from './change';
import { nounOf } from './models';
import { fieldsOf, wordOf, type Fields } from './payload';
import { currentOf, type Relations } from './relations';

/** A change in plain words, for a notice or a digest to lay out. */
export interface Entry {
  action: NetBoxChange['action'];
  verb: string;
  noun: string;
  name: string;
  /** The two ends, if it is a cable. */
  ends?: [string, string];
  /** The name of the branch, if the live data has not changed. */
  branch?: string;
  user?: string;
  url?: string;
  time: number;
  /** `from` is missing where there is no old value to tell. */
  fields: { label: string; from?: string; to: string }[];
  lacksOldValues: boolean;
  /** How many more fields there are. */
  omitted: number;
}

const MAX_FIELDS = 50;
const MAX_VALUE_LENGTH = 200;
const VERBS = {
  created: 'created',
  updated: 'updated',
  deleted: 'deleted',
  job_started: 'started',
  job_ended: 'finished',
};

function valueText(value: unknown, related: Fields[]): string {
  if (value === null || value === '' || value === undefined) return 'none';
  if (Array.isArray(value))
    return (
      value
        .slice(0, MAX_VALUE_LENGTH)
        .map((each) => valueText(each, related))
        .join(', ') || 'none'
    );
  if (typeof value === 'object') return JSON.stringify(value);
  const object = related.find(({ id }) => id === value);
  const name = wordOf(object?.display) ?? wordOf(object?.name);
  const owner = wordOf(fieldsOf(object?.device)?.name);
  if (name) return owner ? `${owner} ${name}` : name;
  return `${related.length > 0 && typeof value === 'number' ? '#' : ''}${String(value)}`;
}

/** Two long texts without the start that they share, so that what is shown of them differs. */
function fromWhereTheyDiffer(a: string, b: string): string[] {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const start = same < MAX_VALUE_LENGTH / 4 ? 0 : same - 20;
  return [a, b].map((text) => (start > 0 ? `…${text.slice(start).replace(/^[\udc00-\udfff]/, '')}` : text));
}

function fieldOf(change: NetBoxChange, field: FieldChange, relations: Relations): Entry['fields'][number] {
  const name = field.field.replace(/^custom_fields\./, '').replace(/(?<=^scope|^termination|_object)_id$/, '');
  const label = oneLine(field.label ?? name.replaceAll('_', ' '), 50);
  if (field.isHidden) return { label, to: change.action === 'created' ? 'set (hidden)' : 'changed (hidden)' };
  // A snapshot has ids for a cable's ends that lead to no port, so only the present ends can be told.
  if (/^[ab]_terminations$/.test(name)) return { label, to: endText(change.data[name]) };
  const related = [...currentOf(change, field.field).slice(0, MAX_VALUE_LENGTH), ...relations.formerOf(change, field)];
  const to = valueText(field.to, related);
  if (field.from === undefined) return { label, to: oneLine(to, MAX_VALUE_LENGTH) };
  const [old = '', now = ''] = fromWhereTheyDiffer(valueText(field.from, related), to);
  return { label, from: oneLine(old, MAX_VALUE_LENGTH), to: oneLine(now, MAX_VALUE_LENGTH) };
}

/** Links are built from `baseUrl`. A deleted object has no page, so its link leads to its list. */
export function entryOf(change: Change, relations: Relations, baseUrl?: string): Entry {
  const { action, model, name, user, time, path, id, data, branch } = change;
  const page = `${id && action !== 'deleted' ? `${id}/` : ''}${branch?.schemaId ? `?_branch=${branch.schemaId}` : ''}`;
  // A type such as `scope_type` is a number that says nothing beside its id's name.
  const isTypeOfId = ({ field, to }: FieldChange): boolean =>
    /^(?:scope|termination|\w+_object)_type$/.test(field) && typeof to !== 'string';
  const fields = change.fields.filter((field) => !isTypeOfId(field) && !(action === 'created' && field.to === false));
  return {
    action,
    verb: VERBS[action],
    noun: action.startsWith('job') ? `${nounOf(model)} job` : nounOf(model),
    name,
    ends: model === 'cable' ? [endText(data.a_terminations), endText(data.b_terminations)] : undefined,
    branch: branch?.name,
    user,
    time,
    url: baseUrl && path && `${baseUrl}/${path}/${page}`,
    fields: fields.slice(0, MAX_FIELDS).map((field) => fieldOf(change, field, relations)),
    lacksOldValues: action === 'updated' && fields.some(({ from, isHidden }) => from === undefined && !isHidden),
    omitted: Math.max(0, fields.length - MAX_FIELDS),
  };
}
