import type { ConsoleClient } from './client';

/** Renders a section, and gives its blocks with the means to press the first button of a label, as the page does. */
export async function open(client: ConsoleClient, section: string, query: Record<string, string> = {}) {
  const { blocks, text } = await client.section(section, query);
  const buttons = blocks
    .flatMap((block: any) => [block, ...(block.rows ?? [])])
    .flatMap((one: any) => one.buttons ?? []);
  const call = (request: object, file?: { name: string; data: string | Buffer }) => {
    const whole = { section, query, ...request };
    if (!file) return client.request('action', whole);
    const form = new FormData();
    form.set('request', JSON.stringify(whole));
    form.set('file', new Blob([Buffer.from(file.data)]), file.name);
    return client.request('upload', form);
  };
  return {
    blocks,
    text,
    labels: buttons.map(({ label }: any) => label),
    rows: blocks.find(({ type }: any) => type === 'table')?.rows.map(({ cells }: any) => cells),
    call,
    press(label: string, typed: object = {}, file?: Parameters<typeof call>[1]) {
      const { action, basedOn, values } = buttons.find((button: any) => button.label === label);
      return call({ action, basedOn, values: { ...values, ...typed } }, file);
    },
  };
}
