import { createHmac, randomUUID } from 'node:crypto';
import { Pool } from 'undici';
import { until } from '../src/testing/until';
import { figure, median, report } from './report';
import { Scenario } from './scenario';
import { baseline } from './measured-process';

const SECRET = 'a secret for the benchmark';
const EVENTS = 2000;
let serial = 0;

/** About 1.5 kB, like NetBox's for a changed device. */
function event(requestId: string): string {
  const id = ++serial;
  const fields = {
    id,
    name: `edge-${id}`,
    serial: 'FOC1234X56Y',
    description: 'An access switch. '.repeat(12),
    tags: [],
    custom_fields: {},
  };
  const data = {
    ...fields,
    display: fields.name,
    url: `/api/dcim/devices/${id}/`,
    site: { id: 1, name: 'Main', slug: 'main' },
  };
  const snapshots = { prechange: { ...fields, status: 'planned' }, postchange: { ...fields, status: 'active' } };
  return JSON.stringify({
    event: 'updated',
    timestamp: new Date().toISOString(),
    object_type: 'dcim.device',
    username: 'admin',
    request_id: requestId,
    data,
    snapshots,
  });
}

/** Events a second. */
async function rate({ subject }: Scenario, senders: number): Promise<number> {
  const requestId = randomUUID();
  const requests = Array.from({ length: EVENTS }, () => event(requestId)).map((body) => ({
    body,
    headers: {
      'content-type': 'application/json',
      'x-hook-signature': createHmac('sha512', SECRET).update(body).digest('hex'),
    },
  }));
  const pool = new Pool(subject.url, { connections: senders });
  const started = performance.now();
  const send = async (): Promise<void> => {
    for (let request = requests.pop(); request; request = requests.pop()) {
      const answer = await (await pool.request({ ...request, method: 'POST', path: '/webhook/' })).body.text();
      if (answer !== '{"result":"ok"}') throw new Error(`A webhook was refused: ${answer}`);
    }
  };
  await Promise.all(Array.from({ length: senders }, send));
  const seconds = (performance.now() - started) / 1000;
  await pool.close();
  return EVENTS / seconds;
}

export async function webhooks(): Promise<void> {
  const bare = await new Scenario(1).start([process.execPath, baseline('fastify.js')]);
  const porter = await new Scenario(1).startPorter(100, {
    NETBOX_WEBHOOK_SECRET: SECRET,
    NETBOX_URL: 'http://127.0.0.1:1',
    NETBOX_TOKEN: 'unused',
  });
  porter.say(`!feed add ${porter.places[0]!.channelId}`, porter.discord.world.state.owner.id);
  await until(() => porter.replies.length > 0);

  for (const senders of [1, 16]) {
    const [ours, theirs]: [number[], number[]] = [[], []];
    for (let round = 0; round < 7; round++) {
      theirs.push(await rate(bare, senders));
      const posted = porter.replies.length;
      ours.push(await rate(porter, senders));
      // The burst's digest is posted before the next turn begins.
      await until(() => porter.replies.length > posted);
      await porter.subject.quiet();
    }
    const figures = `${figure(median(ours))} against ${figure(median(theirs))} a second`;
    report(`Signed webhooks, ${senders} at a time, against bare Fastify`, figures, median(ours) / median(theirs), {
      least: 0.5,
    });
  }
  for (const scenario of [bare, porter]) await scenario.close();
}
