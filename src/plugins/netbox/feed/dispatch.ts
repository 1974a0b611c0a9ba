import { randomUUID } from 'node:crypto';
import { database, defineJob, inTurn, pacer, type Job } from 'porterbot';
import { configuredNetBox, netboxVariables, type NetBoxClient } from 'porterbot/netbox';
import { intoMessages } from './bursts';
import type { Change } from './change';
import { announceChanges, hasListeners, postNotice } from './deliveries';
import { passes } from './filter';
import { noticeOf, type Notice } from './notice';
import { Relations } from './relations';
import { feedChannelsOf, feedSettings } from './settings';
import { changesIn, nextBatch, removeBatch } from './pending-events';
import { entryOf, type Entry } from './describe-change';

/** With the job queue's back-off, these attempts last half a minute. */
const TRIES_FOR_SITES = 5;

interface Post extends Notice {
  guildId: string;
  channelId: string;
}

/** The feed also works with nothing but the webhook's secret. */
const netboxIfSet = (): NetBoxClient | undefined =>
  netboxVariables.url.isSet() && netboxVariables.token.isSet() ? configuredNetBox() : undefined;

async function postsFor(changes: Change[], mayWait: boolean): Promise<Post[]> {
  const relations = new Relations(netboxIfSet());
  const channels = feedSettings.servers().flatMap(feedChannelsOf);
  const needsSites = channels.some(({ filters }) => filters.some(({ site }) => site));
  if (needsSites && !(await relations.fetchSites(changes)) && mayWait) {
    throw new Error("NetBox did not answer about devices' sites, which a feed's filter needs.");
  }

  const pace = pacer();
  const wanted = [];
  for (const { filters, ...channel } of channels) {
    const passing = changes.filter((change) =>
      filters.some((filter) => passes(filter, change, filter.site && relations.sitesOf(change))),
    );
    wanted.push(...intoMessages(passing).map((message) => ({ ...channel, message })));
    if (pace.due()) await pace.rest();
  }
  const shown = [...new Set(wanted.flatMap(({ message }) => message))];
  await relations.fetchNames(shown);

  const baseUrl = netboxVariables.url.get();
  const entries = new Map<Change, Entry>();
  for (const change of shown) {
    entries.set(change, entryOf(change, relations, baseUrl));
    if (pace.due()) await pace.rest();
  }
  const posts: Post[] = [];
  for (const { message, ...channel } of wanted) {
    posts.push({ ...channel, ...noticeOf(message.flatMap((change) => entries.get(change) ?? [])) });
    if (pace.due()) await pace.rest();
  }
  return posts;
}

/** Turns the inbox's events into a job for each message. They leave it in the transaction that stores those jobs. */
export const dispatch: Job<null> = defineJob({
  name: 'netbox.dispatch',
  description: "Turn NetBox's webhooks into notices",
  run: (_, { attempt }) =>
    inTurn('netbox:dispatch', async () => {
      const batch = await nextBatch(Date.now());
      const changes = await changesIn(batch, netboxIfSet());
      const live = changes.filter(({ branch }) => !branch);
      const posts = await postsFor(changes, attempt <= TRIES_FOR_SITES);
      await database.write('netbox:dispatch', async (tx) => {
        await removeBatch(tx, batch);
        for (const { guildId, ...post } of posts)
          await postNotice.enqueue(tx, { ...post, nonce: randomUUID() }, { guildId });
        if (live.length > 0 && hasListeners()) await announceChanges.enqueue(tx, live, { guildId: null });
        if (batch.lookAgainAt) await dispatch.enqueue(tx, null, { guildId: null, key: 'again', at: batch.lookAgainAt });
      });
    }),
});
