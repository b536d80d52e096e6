// A station that the last release left in the middle of its work carries on where it was.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { AT, LATE, MESSAGES, naming, SETTINGS, vtec } from '../stored/busy-format-1/messages.ts';
import { capTime, capXml, MINUTE } from '../support/cap.ts';
import { feedStation } from '../support/feed-station.ts';

const LOG = gunzipSync(
  readFileSync(new URL('../stored/busy-format-1/log.sqlite.gz', import.meta.url)),
);

async function upgraded(context) {
  const station = feedStation(context, SETTINGS).write('log.sqlite', LOG);
  station.aheadMs = AT + 5 * MINUTE - Date.now();
  await station.start();
  const fate = async (fields) => {
    const before = station.log({ kind: 'received', identifier: fields.identifier }).length;
    station.write(`inbox/new ${fields.identifier}.xml`, capXml(fields));
    const { message } = await station.logged(
      { kind: 'received', identifier: fields.identifier },
      before + 1,
    );
    const { kind, reason } = station.log({ message }).at(-1);
    return `${kind}: ${reason}`;
  };
  const waiting = () =>
    Object.fromEntries(
      [...station.station.runner.state.waiting].map((item) => [item.identifier, item]),
    );
  return { station, fate, waiting };
}

test.concurrent('what waited still waits as it did, and what was on air airs again', async (context) => {
  const { station, waiting } = await upgraded(context);
  await station.logged({ kind: 'end-of-message' });
  await station.logged({ kind: 'air-start', identifier: 'on-air' }, 2);
  for (const _ of ['upgraded', 'started again']) {
    const [queued] = station.log({ kind: 'queued', identifier: 'timed' });
    expect(waiting()).toMatchObject({
      manual: { startsAt: null, holds: [] },
      timed: { startsAt: expect.closeTo(Date.parse(queued.at) + 10 * MINUTE, -3) },
      held: { holds: [{ kind: 'operator' }] },
      blocked: { holds: [{ kind: 'blocked' }] },
    });
    expect(Object.keys(waiting()).filter((name) => name !== 'on-air')).toHaveLength(4);
    expect(station.log({ kind: 'queued' })).toHaveLength(8);
    await station.stop();
    await station.start();
  }
});

test.concurrent('what had aired, or was dismissed or withdrawn, stays off the air', async (context) => {
  const { fate } = await upgraded(context);
  expect(await fate(MESSAGES.aired)).toBe('duplicate: The same alert has already been played.');
  expect(await fate(MESSAGES.dismissed)).toBe('duplicate: An operator dismissed the same alert.');
  for (const withdrawn of [MESSAGES.withdrawn, LATE])
    expect(await fate(withdrawn)).toMatch(/^cancelled/);
});

test.concurrent('new messages join the threads of old ones', async (context) => {
  const { station, fate, waiting } = await upgraded(context);
  const follows = (old, more) => ({
    ...old,
    identifier: `after ${old.identifier}`,
    msgType: 'Update',
    sent: capTime(AT + 4 * MINUTE),
    references: naming(old.identifier),
    ...more,
  });
  const routine = follows(MESSAGES.aired, { references: null, parameters: vtec('CON') });
  expect(await fate(routine)).toMatch(/^duplicate: It continues/);
  expect(await fate(follows(MESSAGES.dismissed))).toMatch(/an operator dismissed/);
  const { startsAt } = waiting().timed;
  await fate(follows(MESSAGES.timed, { event: 'FFS' }));
  expect(waiting()['after timed'].startsAt).toBe(startsAt);
  const story = station.station.log.threadStory(waiting()['after timed'].id);
  expect(new Set(story.map(({ identifier }) => identifier))).toEqual(
    new Set(['timed', 'after timed']),
  );
});
