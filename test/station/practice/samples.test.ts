import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resourcePath } from '../../../src-main/system/resources.ts';
import { CORPUS, needs } from '../../support/needs.ts';
import { newStation } from '../../support/tocsin.ts';

test('the samples are valid CAP 1.2', (context) => {
  needs(context, 'corpus', 'xmllint');
  const cwd = resourcePath('practice', 'alerts');
  const args = ['--noout', '--schema', join(CORPUS, 'schemas', 'cap-1.2.xsd'), ...readdirSync(cwd)];
  expect(() => execFileSync('xmllint', args, { cwd, stdio: 'pipe' })).not.toThrow();
});

test('each sample does what its lesson says', async (context) => {
  const station = await newStation(context, null).start();
  const { samples, speakers } = (await station.view()).practice;
  for (const { name } of samples) await station.request('POST', `/api/practice/samples/${name}`);
  expect(speakers).toBe(false);
  expect(station.log({ kind: 'queued' }).map(({ event, result }) => `${event} ${result}`)).toEqual([
    'TOR auto',
    'SVR timed',
    'SPW manual',
    'RMT timed',
    'LAE held',
    'wildFire auto',
    'EAN auto',
  ]);
  expect(station.log({ kind: 'cancelled' })).toMatchObject([{ event: 'SPW' }]);
  expect(await station.logged({ kind: 'air-end' })).toMatchObject({
    event: 'TOR',
    result: 'preempted',
  });
});
