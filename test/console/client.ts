import { join } from 'node:path';
import type { Person } from 'porterbot/testing';

export const PLUGINS = join(__dirname, 'fixtures', 'plugins');

export async function linkFor(person: Person) {
  const { text } = await person.slash('console');
  const link = /\(<(.*)>\)/.exec(text)?.[1];
  if (!link) throw new Error(`There is no link in: ${text}`);
  return new URL(link);
}

/** Speaks to the console's routes as its page does. `base` is where requests go, and `origin` what they claim. */
export class ConsoleClient {
  cookie = '';

  constructor(
    readonly base: string,
    readonly origin = new URL(base).origin,
  ) {}

  async request(path: string, body?: object | string, headers: Record<string, string> = {}) {
    const response = await fetch(`${this.base}/console/api/${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { cookie: this.cookie, origin: this.origin, ...headers },
      body: body instanceof FormData || typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return { ...JSON.parse(text), status: response.status, text, setCookie: response.headers.get('set-cookie') };
  }

  async redeem(link: URL) {
    const answer = await this.request('sign-in', { token: link.hash.replace('#token=', '') });
    this.cookie = answer.setCookie?.split(';')[0] ?? this.cookie;
    return answer;
  }

  async signIn(person: Person) {
    expect(await this.redeem(await linkFor(person))).toMatchObject({ status: 200 });
    return this;
  }

  async titles() {
    return (await this.request('shell')).pages.map(({ title }: any) => title);
  }

  section(section: string, query = {}) {
    return this.request(`section?${new URLSearchParams({ request: JSON.stringify({ section, query }) })}`);
  }

  async sectionsOf(title: string): Promise<string[]> {
    return (await this.request('shell')).pages.find((page: any) => page.title === title).sections;
  }

  /** Opens a section's first form, and gives a function that submits it with some values changed. */
  async form(section: string, query = {}) {
    const { fields, submit } = (await this.section(section, query)).blocks.find(({ type }: any) => type === 'form');
    const valuesOf = (list: any[]): object =>
      Object.fromEntries(
        list.map(({ name, value, fields }) => [name, value === undefined && fields ? valuesOf(fields) : value]),
      );
    return (changes: object = {}, headers?: Record<string, string>) => {
      const values = { ...submit.values, ...valuesOf(fields), ...changes };
      return this.request(
        'action',
        { section, query, action: submit.action, basedOn: submit.basedOn, values },
        headers,
      );
    };
  }
}
