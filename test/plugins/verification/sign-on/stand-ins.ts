import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import type { Bot } from 'porterbot/testing';
import type { IdentityProvider, ProviderOptions } from '../../../../src/sandbox/identity-provider';
import { startProxy as startReverseProxy } from '../../../services/console-page';

/** Jest cannot require an ES module such as oidc-provider, so the built stand-in is loaded by Node's own `require`. */
export function startProvider(options: ProviderOptions): Promise<IdentityProvider> {
  const nodeRequire = runInThisContext('process').getBuiltinModule('module').createRequire(__filename);
  const built = nodeRequire(join(__dirname, '../../../../dist/src/sandbox/identity-provider'));
  return new built.IdentityProvider(options).start();
}

/** Serves the bot under a sub-path, by a name that makes it another site than the provider to a browser, as in real use. */
export async function startProxy(bot: Bot) {
  const { url, close } = await startReverseProxy(() => bot.processes.map((one) => one.url!));
  return { url: url.replace('127.0.0.1', 'localhost'), stop: close };
}

export interface Page {
  url: string;
  status: number;
  html: string;
  headers: Headers;
}

/** As much of a browser as a sign-in needs: cookies, forms and redirects. */
export class Visitor {
  private readonly cookies = new Map<string, string>();

  /** Follows redirects, but not to an address that matches `stopAt`, which is then the page's `url`. */
  async open(url: string, form?: Record<string, string>, stopAt?: RegExp): Promise<Page> {
    const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
    const post = form && { method: 'POST', body: new URLSearchParams(form) };
    const response = await fetch(url, { ...post, headers: { cookie }, redirect: 'manual' });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line)!;
      this.cookies.set(name!, value!);
    }
    const page = { url, status: response.status, html: await response.text(), headers: response.headers };
    if (!response.headers.has('location')) return page;
    const next = new URL(response.headers.get('location')!, url).href;
    return stopAt?.test(next) ? { ...page, url: next } : this.open(next, undefined, stopAt);
  }

  /** Opens a link's page, and presses the provider's button. */
  async confirm(link: string, provider = 'OIDC', stopAt?: RegExp) {
    const key = keyIn(await this.open(link));
    return this.open(link, { key, provider }, stopAt);
  }

  async signIn(link: string, login: string, provider?: string, stopAt?: RegExp) {
    return this.open((await this.confirm(link, provider)).url, { login }, stopAt);
  }
}

export const keyIn = ({ html }: Page) => /name="key" value="(\w+)"/.exec(html)?.[1] ?? '';
export const retryLinkIn = ({ html }: Page) => /<a href="([^"]+)">Try again/.exec(html)![1]!;
