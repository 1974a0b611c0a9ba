import type { NetBoxObject } from 'porterbot/netbox';

/** An object as NetBox nests it in another. */
export interface Related extends NetBoxObject {
  url?: string;
  name?: string | null;
  slug?: string;
  device?: Related;
  virtual_machine?: Related;
  manufacturer?: Related;
}

export interface Tag extends NetBoxObject {
  name: string;
  slug: string;
  description?: string;
  tagged_items?: number;
}

/** An object of any kind. Which fields it has depends on its kind and NetBox's version. */
export interface Item extends Related {
  tags?: Tag[];
  [field: string]: unknown;
}

/** A field's value in words: a related object by its name, and a choice by its label. */
export function textOf(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (Array.isArray(value)) return value.map(textOf).join(', ');
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value !== 'object') return String(value);
  // A cable's end wraps its port.
  if ('object_type' in value && 'object' in value) return textOf(value.object);
  const { display, label, device, virtual_machine } = value as Partial<Related> & { label?: string };
  const owner = device ?? virtual_machine;
  return `${owner ? `${owner.display} ` : ''}${display ?? label ?? JSON.stringify(value)}`;
}

/** The API path and id in an object's `url`. The rest of that address is wrong behind a badly set proxy. */
export function placeOf(url: unknown): { path: string; id: number } | undefined {
  const tail = typeof url === 'string' ? url.slice(-200) : '';
  const [, path, id] = /^.*\/api\/((?:[\w-]+\/){1,3}[\w-]+)\/(\d{1,15})\/?$/.exec(tail) ?? [];
  return path ? { path, id: Number(id) } : undefined;
}
