// Nobody is told that an alert aired until there is evidence of it.
import { expect, test } from 'vitest';
import { Receipts } from '../../src-main/notify/group/receipts.ts';
import { Roster } from '../../src-main/notify/group/roster.ts';
import { noticeOf } from '../../src-main/notify/notice.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { feedStation } from '../support/feed-station.ts';
import { simulatedStation, TORNADO } from '../support/group.ts';

const ABOUT = {
  message: 1,
  identifier: 'a',
  title: 'Tornado Warning',
  header: `${TORNADO}KXYZ/FM -`,
};
const ended = (proof) => ({ kind: 'air-end', result: 'aired', outcome: true, proof });
const later = (proof) => ({ kind: 'proof', proof });
const answered = (result) => ({ kind: 'proof', result, by: 'Chief' });

test.for([
  ['played', [ended('played')], ['Aired'], 'aired', 'aired'],
  ['logged by an earlier release', [ended(undefined)], ['Aired'], 'aired', 'aired'],
  ['not yet heard', [ended('pending')], ['Played, and not yet heard on air'], 'on-air', null],
  [
    'heard by two monitors',
    [ended('pending'), later('heard'), later('heard')],
    [/^Played/, 'Heard on air', 'Heard on air'],
    'aired',
    'aired',
  ],
  [
    'never heard',
    [ended('pending'), later('doubtful')],
    [/^Played/, 'May not have aired'],
    'missed',
    'doubtful',
  ],
  [
    'doubtful, and only seen',
    [ended('doubtful'), answered('acknowledged')],
    ['May not have aired', /not confirmed/],
    'missed',
    'doubtful',
  ],
  [
    'doubtful, and confirmed',
    [ended('doubtful'), answered('confirmed')],
    ['May not have aired', /confirms/],
    'aired',
    'doubtful',
  ],
])('an airing that was %s is told as that', async ([, news, titles, fate, countedAs], context) => {
  const { station } = await feedStation(context, { sources: [] }).start();
  const story = [{ kind: 'received', result: 'accepted' }, { kind: 'air-start' }, ...news];
  for (const entry of story) station.append({ ...ABOUT, ...entry });
  const { log: reader, configuration, now } = station;
  const { settings } = configuration;
  const notices = (wanted) =>
    reader
      .story(1)
      .slice(2)
      .flatMap((entry) => noticeOf(entry, { settings, reader, wanted }) ?? []);

  expect(notices(['alerts']).map(({ title }) => title.split(': ')[1])).toEqual(
    titles.map((title) => (title instanceof RegExp ? expect.stringMatching(title) : title)),
  );
  expect(notices(['quality']).map(({ quality }) => quality.result)).toEqual(
    fate === 'aired' ? ['aired'] : [],
  );
  const receipts = await new Receipts({ reader, now, settings: () => settings }).latest(
    new AbortController().signal,
  );
  expect(receipts).toMatchObject([{ fate, doubtful: fate === 'missed' }]);
  const { body } = await station.notifier.pages.get('/metrics');
  const counted = [...body.matchAll(/kind="air-end",result="(\w+)"} ([1-9]\d*)/g)];
  expect(counted.map(([, result, count]) => `${count} ${result}`)).toEqual(
    countedAs ? [`1 ${countedAs}`] : [],
  );
});

test.for([
  [{ kind: 'unread', source: 'LP-1' }, 'alerts', 'warning'],
  [{ kind: 'resumed' }, 'faults', 'warning'],
  [{ kind: 'readiness', result: 'fault' }, 'faults', 'error'],
  [{ kind: 'readiness', result: 'ready' }, 'faults', 'notice'],
  [{ kind: 'waiver', result: 'accepted' }, 'faults', 'notice'],
])('%o goes to those who asked for %s', ([entry, about, severity]) => {
  const context = { settings: configure({}, '.').settings, wanted: [about] };
  expect(noticeOf({ seq: 1, at: '2027-01-04T12:00:00.000Z', ...entry }, context)).toMatchObject({
    about,
    severity,
  });
});

test("a group's console reads a station's readiness, and an older station's message without it", () => {
  const roster = new Roster('tocsin', Date.now);
  const state = JSON.parse(simulatedStation(1).messages.state);
  const readiness = { state: 'fault', reasons: ['Sound'] };
  roster.hear('tocsin/OLD/state', Buffer.from(JSON.stringify(state)), false);
  roster.hear('tocsin/NEW/state', Buffer.from(JSON.stringify({ ...state, readiness })), false);
  expect(roster.view().stations).toMatchObject([
    { health: 'ok', readiness: null },
    { health: 'ok', readiness },
  ]);
});
