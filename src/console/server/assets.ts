import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { publicUrl } from '../../lib/environment/public-url';
import type { RouteAnswer, RouteRequest } from '../../lib/plugins/route';

const TYPES = { 'index.html': 'text/html', 'main.js': 'text/javascript', 'main.css': 'text/css' };

type Asset = keyof typeof TYPES;

const loaded = new Map<Asset, { text: string; etag: string }>();

async function load(name: Asset): Promise<{ text: string; etag: string }> {
  const built = await readFile(join(__dirname, '..', 'page', name), 'utf8');
  // Absolute paths serve /console and /console/ alike. A URL's path has no quote, but may have an ampersand.
  const base = publicUrl('/console/').pathname.replaceAll('&', '&amp;');
  const text = name === 'index.html' ? built.replaceAll('"./', () => `"${base}`) : built;
  const asset = { text, etag: `"${createHash('sha256').update(text).digest('base64url')}"` };
  loaded.set(name, asset);
  return asset;
}

/** One of the built page's files. They are the same for everyone, so they need no session. */
export async function serveAsset(name: Asset, request: RouteRequest): Promise<RouteAnswer> {
  const { text, etag } = loaded.get(name) ?? (await load(name));
  const headers = { 'content-type': `${TYPES[name]}; charset=utf-8`, 'cache-control': 'no-cache', etag };
  return request.headers['if-none-match']?.includes(etag)
    ? { status: 304, headers, body: '' }
    : { headers, body: text };
}
