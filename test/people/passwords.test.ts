import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { dictionary } from '@zxcvbn-ts/language-common';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadWordLists } from '../../src-main/people/word-lists.ts';
import { clockedStation } from '../desk/clocked-station.ts';
import { ROOT } from '../support/needs.ts';
import { newStation, PASSWORD, tocsin, until } from '../support/tocsin.ts';
import { storeUnjudgedUser } from './old-user.ts';
import { randomPasswords } from './random-passwords.ts';

const lists = loadWordLists();
const weaknessOf = (password) => lists.weaknessOf(password, ['Zbigniew Okonkwo-Ng', 'KXYZ/FM']);

test.for([
  ['emergencyalertsystem', 'words'],
  ['correct horse battery staple', 'words'],
  ['eMeRgEnCy-AlErT-2026!', 'words'],
  ['3m3rg3ncy4l3rt5y5t3m', 'words'],
  ['e-m-e-r-g-e-n-c-y', 'words'],
  ['metsystrelaycnegreme', 'words'],
  ['red fox big dog cat', 'words'],
  ['rain84721snow93012', 'words'],
  ['x7!Qtornado-9zP2kk', 'words'],
  ['contraseñadeemergencia', 'words'],
  ['el murcielago volaba 7', 'words'],
  ['TEMPÊTE-de-NEIGE-75', 'words'],
  ['écureuil grenouille'.normalize('NFD'), 'words'],
  ['zxcvbnm7lkjhgfd4', /run|words/],
  ['ponmlkjihgfedcb', 'run'],
  ['x7Qk9zPwx7Qk9zPw', 'repeat'],
  ['kxyz-9f3k-77qp-zzv1', 'name'],
  ['9f3k-0k0nkw0-77qp', 'name'],
])('%s is refused: %s', ([password, weakness]) => {
  expect(weaknessOf(password)).toMatch(weakness);
});

test('any four words are refused, however they are joined and written', () => {
  const word = fc.constantFrom(...dictionary['diceware-common'].filter(({ length }) => length > 3));
  const words = fc.array(word, { minLength: 4, maxLength: 4 });
  const joint = fc.constantFrom('', ' ', '-', '_', '.', '7', '#');
  fc.assert(
    fc.property(words, joint, fc.boolean(), fc.nat(99), (each, between, isUpper, number) => {
      const password = `${each.join(between)}${number}`;
      expect(weaknessOf(isUpper ? password.toUpperCase() : password)).not.toBeNull();
    }),
  );
});

test('any text gets a verdict', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 64 }), (text) => {
      expect([null, 'name', 'words', 'run', 'repeat']).toContain(weaknessOf(text));
    }),
  );
});

test.for(randomPasswords(1000))('98 in 100 random passwords of %s pass', ([, passwords]) => {
  expect(passwords.filter(weaknessOf).length).toBeLessThanOrEqual(20);
});

test.concurrent('the route names why a password is refused, and takes one that it generated', async (context) => {
  const { expect } = context;
  const { ask } = await clockedStation(context);
  const save = (password, more) =>
    ask('PUT', 'users', { name: 'Chief', category: 'Engineering', level: 'E', password, ...more });
  expect(await save('emergencyalertsystem')).toEqual({
    status: 400,
    error: expect.stringContaining('dictionary words'),
  });
  expect((await save('wqzt-9f3k-77qp-zzv1', { callSign: 'WQZT-FM' })).error).toMatch(/call sign/);
  const { password } = await ask('GET', 'session/password');
  expect((await save(password)).status).toBe(200);
  const { token } = await ask('POST', 'session', { name: 'Chief', password });
  expect(await ask('GET', 'session', undefined, token)).toMatchObject({ hasWeakPassword: false });
});

test.concurrent('a stored password of words still signs in, and its owner, at any level, is asked and can change it', async (context) => {
  const { expect } = context;
  const old = 'emergencyalertsystem';
  const before = await clockedStation(context);
  await before.stop();
  await storeUnjudgedUser(before.dataDir, { name: 'Watcher', level: 'A', password: old });
  const { ask, entries } = await clockedStation(context, {}, before.dataDir);
  const signIn = (password) => ask('POST', 'session', { name: 'Watcher', password });
  const [{ token }, other] = [await signIn(old), await signIn(old)];
  const caller = (as = token) => ask('GET', 'session', undefined, as);
  await until(async () => (await caller()).hasWeakPassword, 'the request to change it');

  const change = (body, as = token) => ask('POST', 'session/password', body, as);
  expect((await change({ old, password: PASSWORD }, 'launch')).status).toBe(403);
  expect((await change({ old: 'a guess', password: PASSWORD })).status).toBe(403);
  expect((await change({ old, password: 'kxyz-9f3k-77qp-zzv1' })).error).toMatch(/call sign/);
  expect((await change({ old, password: PASSWORD })).status).toBe(200);
  expect(await caller()).toMatchObject({ isSignedIn: true, level: 'A', hasWeakPassword: false });
  expect(await caller(other.token)).toMatchObject({ isSignedIn: false });
  expect([(await signIn(old)).status, (await signIn(PASSWORD)).status]).toEqual([403, 200]);
  expect(entries('user')).toMatchObject([{ by: 'Watcher' }]);
});

test.concurrent('the command refuses the call sign, and prints a password that it generated', async (context) => {
  const { expect } = context;
  const station = await newStation(context).start();
  await station.stop();
  const command = ['user', 'Chief', '--data', station.dataDir];
  const input = 'kxyz-9f3k-77qp-zzv1\n';
  const typed = spawnSync(process.execPath, [join(ROOT, 'src-main/cli/main.ts'), ...command], {
    input,
  });
  expect([typed.status, `${typed.stderr}`]).toEqual([1, expect.stringContaining('call sign')]);
  const password = (await tocsin([...command, '--generate'])).stdout.trim();
  await station.start();
  expect((await station.ask('POST', '/api/session', { name: 'Chief', password })).status).toBe(200);
});
