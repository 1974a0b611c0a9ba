import { MINUTE } from 'porterbot/logic';
import verification from '../../../../src/plugins/verification/plugin';
import {
  beginVisit,
  endVisit,
  findSignIn,
  newSecret,
  openSignIn,
} from '../../../../src/plugins/verification/records/sign-ins';
import { browserIdOf, cookieFor } from '../../../../src/plugins/verification/sign-on/browser';
import { useStorage } from '../../../support/storage';

useStorage({ verification });
afterEach(() => jest.restoreAllMocks());

async function visiting(userId: string) {
  const token = await openSignIn({ guildId: '1', userId });
  await beginVisit((await findSignIn(token))!, `visit of ${userId}`);
  return token;
}

test('a link lasts 15 minutes, and the way back from the provider 10 more', async () => {
  const [token, , start] = [await visiting('2'), await visiting('3'), Date.now()];
  const after = (minutes: number) => jest.spyOn(Date, 'now').mockReturnValue(start + minutes * MINUTE);
  after(14);
  expect(await findSignIn(token)).toMatchObject({ userId: '2' });
  after(16);
  expect([await findSignIn(token), await endVisit('visit of 2')]).toMatchObject([null, { userId: '2' }]);
  after(26);
  expect(await endVisit('visit of 3')).toBeUndefined();
});

test('of two returns at once, one counts', async () => {
  await visiting('4');
  const ended = await Promise.all([endVisit('visit of 4'), endVisit('visit of 4')]);
  expect(ended.filter(Boolean)).toHaveLength(1);
});

test('under HTTPS, only a cookie that no other host could have set counts', () => {
  jest.replaceProperty(process, 'env', { ...process.env, PUBLIC_URL: 'https://club.uni.example/porter' });
  const id = newSecret();
  expect(cookieFor(id)).toMatch(/^__Host-porter-sign-in=.*; Path=\/;.*HttpOnly; SameSite=Lax; Secure$/);
  const read = (cookie: string) => browserIdOf({ headers: { cookie } } as any);
  expect([read(`a=b; __Host-porter-sign-in=${id}`), read(`porter-sign-in=${id}`)]).toEqual([id, undefined]);
});
