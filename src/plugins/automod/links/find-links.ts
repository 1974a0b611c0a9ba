import { hostOf, parseUrl, siteOf } from './hosts';

export interface Link {
  /** As a browser reads it: in lower-case ASCII, with escapes decoded. */
  host: string;
  path: string;
  /** Whether it has a scheme, `www.` or a path. Without, it may be two words with a full stop between them. */
  isCertain: boolean;
  /** Whether Discord makes it clickable. */
  hasScheme: boolean;
  /** What a reader sees in its place: the text of a masked link, or what stands before `@` in the address. */
  shownAs?: string;
}

export const MAY_HOLD_LINK = /[^\s.][.。．｡][^\s.]|:[/\\]/;

const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;

const MASKED = /\[([^[\]]{1,500})\]\(\s*(?:<([^<]{1,2000}?)>(?=\s*[)"'])|([^\s<>)]+))/g;
const WITH_SCHEME = /https?:[/\\]+[^\s<>]+/gi;
const BARE =
  /(?<![\p{L}\p{N}@./\\_-])(?:[\p{L}\p{N}-]{1,63}\.){1,10}\p{L}[\p{L}\p{N}-]{1,23}(?![\p{L}\p{N}@-]|\.[\p{L}\p{N}])(?:\/[^\s<>]*)?/gu;

/** Suffixes that more often end the name of a file or a library, as in `discord.py`. */
const FILE_ENDINGS = new Set('py rs sh md so pl pm cc cr ml mk ps am in ac tf zip mov java go run app'.split(' '));

function linkOf(address: string, hasScheme: boolean, shownAs?: string): Link | undefined {
  // What closes markdown or a sentence is no part of the host, though a browser would take it for one.
  const [, scheme, login = '', host = '', rest = ''] =
    /^(https?:[/\\]*)([^/\\?#]*@)?([^/\\?#]*)(.*)/is.exec(address) ?? [];
  const [name = ''] = host.startsWith('[') ? [host] : host.split(/[)\]|*~"'`,;!}”’…]/);
  const url = scheme && parseUrl(`https://${name.replace(/[_:.]{1,10}$/, '')}${name === host ? rest : ''}`);
  if (!url) return undefined;
  const isCertain = hasScheme || /^www\./i.test(name) || rest !== '';
  return {
    host: hostOf(url),
    path: url.pathname,
    isCertain,
    hasScheme,
    shownAs: shownAs ?? (login.slice(0, -1) || undefined),
  };
}

function bareLinkOf(written: string): Link | undefined {
  const link = linkOf(`https://${written}`, false);
  if (!link) return undefined;
  const { isReal, suffix } = siteOf(link.host);
  return isReal && (!FILE_ENDINGS.has(suffix) || link.host.startsWith('www.')) ? link : undefined;
}

/** The links in a message, also masked ones and those without a scheme. An e-mail address is none. */
export function findLinks(text: string): Link[] {
  const links: (Link | undefined)[] = [];
  const rest = text
    .replace(INVISIBLE, '')
    .replace(MASKED, (whole, label: string, bracketed: string | undefined, plain: string) => {
      // A browser drops the line breaks of an address, and Discord the quote marks after them.
      const link = linkOf(bracketed?.replace(/\n> ?|\s/g, '') ?? plain, true, label);
      links.push(link);
      return link ? ` ${label} ` : whole;
    })
    .replace(WITH_SCHEME, (addresses) => {
      for (const address of addresses.split(/[,;|*()[\]"'`](?=https?:)/i)) links.push(linkOf(address, true));
      return ' ';
    });
  for (const written of rest.replace(/[*`]|\|\||~~|\b_+|_+\b/g, '').match(BARE) ?? []) links.push(bareLinkOf(written));
  return links.filter((link) => link !== undefined);
}

/** The code of an invite to a Discord server, if the link is one. */
export function inviteCode({ host, path }: Link): string | undefined {
  const isShort = /^(?:www\.)?discord\.gg$/.test(host);
  if (!isShort && !/(?:^|\.)discord(?:app)?\.com$/.test(host)) return undefined;
  const decoded = path.replace(/%([2-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return (isShort ? /^\/+(?:invite\/+)?([\w-]*[a-z\d])/i : /^\/+invite\/+([\w-]*[a-z\d])/i).exec(decoded)?.[1];
}
