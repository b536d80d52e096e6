import { test } from 'vitest';
import { multimon } from '../support/multimon.ts';
import { needs } from '../support/needs.ts';
import { newStation, PASSWORD, until } from '../support/tocsin.ts';

const draft = (fields = {}) => ({
  event: 'EVI',
  locations: ['040027'],
  minutes: 50,
  messages: [{ language: 'en-US', text: 'Leave now.' }],
  ...fields,
});
const sending = (fields = {}) => ({
  draft: draft(),
  key: crypto.randomUUID(),
  typedName: 'evacuation  immediate',
  ...fields,
});

test.concurrent('a weekly test is sent once however often it is asked for, and counts for the week', async (context) => {
  const { expect } = context;
  needs(context, 'multimon-ng', 'sox');
  const station = await newStation(context).start();
  const { templates, week } = await station.ask('GET', '/api/desk');
  const body = sending({ draft: templates[0].draft });
  const answers = await Promise.all(
    [1, 2, 3].map(() => station.ask('POST', '/api/desk/test', body)),
  );
  const { header, audio, message } = await station.logged({ kind: 'air-end', by: 'Operator' });
  expect([answers.map(({ status }) => status), station.log({ kind: 'received' }).length]).toEqual([
    [200, 200, 200],
    1,
  ]);
  expect(header).toMatch(/^ZCZC-EAS-RWT-040109-040027\+0015-\d{7}-KXYZ\/FM -$/);
  expect((await multimon(audio))[0]).toBe(header);
  // It went to no sound card, so it counts only on a person's word.
  const sentAt = async () => (await station.ask('GET', '/api/desk')).week.weeklySentAt;
  expect([week.weeklySentAt, await sentAt()]).toEqual([null, null]);
  const answer = { answer: 'confirmed', note: 'I heard it.' };
  await station.ask('POST', `/api/alerts/${message}/proof`, answer);
  expect(await sentAt()).toEqual(expect.any(Number));
});

test.concurrent('a real warning is refused, and logged, unless all that it needs is there', async (context) => {
  const { expect } = context;
  const station = await newStation(context, { desk: { secondPerson: true } }).start();
  const first = await station.as('First');
  const manager = await first.as('Manager', 'E', 'Management');
  await first.as('Watcher', 'A');
  const second = (name, password = PASSWORD) => ({ second: { name, password } });
  const refusals = [
    [first, '/test', {}, /not a test/],
    [
      first,
      '/warning',
      { draft: draft({ event: 'RMT' }), typedName: 'Required Monthly Test' },
      /may not send/,
    ],
    [
      first,
      '/warning',
      { draft: draft({ event: 'EAN' }), typedName: 'National Emergency Message' },
      /may not send/,
    ],
    [manager, '/warning', second('First'), /category Management/],
    [first, '/warning', { typedName: 'yes', ...second('Manager') }, /not the event's name/],
    [first, '/warning', {}, /second person/],
    [first, '/warning', second('first'), /another user/],
    [first, '/warning', second('Watcher'), /another user/],
    [first, '/warning', second('Manager', 'a guess'), /wrong/],
    [
      first,
      '/warning',
      { draft: draft({ messages: [{ language: 'en-US', text: ' ' }] }), ...second('Manager') },
      /Write the message/,
    ],
    [station, '/warning', second('Manager'), /Sign in/],
  ];
  for (const [caller, route, fields, cause] of refusals) {
    expect((await caller.ask('POST', `/api/desk${route}`, sending(fields))).error).toMatch(cause);
  }
  expect([
    station.log({ kind: 'received' }).length,
    station.log({ kind: 'refused' }).length,
  ]).toEqual([0, 8]);

  const preview = await first.ask('POST', '/api/desk/preview', draft());
  await first.ask(
    'POST',
    '/api/desk/warning',
    sending({ typedName: 'orden de evacuacion inmediata', ...second('Manager') }),
  );
  const { header, by, reason } = await station.logged({ kind: 'received' });
  expect([header.slice(0, 25), by, reason]).toEqual([
    preview.header.slice(0, 25),
    'First',
    'Manager confirmed it.',
  ]);
  expect(header).toContain('ZCZC-EAS-EVI-040027+0100-');
});

test.concurrent('a correction takes a false alert off the air, airs, and leaves a report to send', async (context) => {
  const { expect } = context;
  const station = await newStation(context).start();
  await station.ask('POST', '/api/desk/warning', sending());
  const { message } = await station.logged({ kind: 'air-start' });
  expect((await station.ask('POST', `/api/desk/correction/${message}`)).status).toBe(200);
  expect((await station.ask('POST', `/api/desk/correction/${message}`)).error).toMatch(
    /already been corrected/,
  );
  await station.logged({ kind: 'air-end', event: 'EVI', result: 'aborted' });
  expect(await station.logged({ kind: 'air-start', event: 'CEM' })).toMatchObject({
    header: expect.stringContaining('-040027+'),
    text: expect.stringContaining(
      'False alarm. This station has aired an Evacuation Immediate by mistake.',
    ),
  });

  await station.stop('SIGKILL');
  await station.start();
  expect((await station.view()).falseAlerts).toMatchObject([{ id: message }]);
  expect(await station.ask('GET', `/api/desk/report/${message}`)).toMatchObject({
    to: 'FCCOPS@fcc.gov',
    text: expect.stringContaining('Leave now.'),
  });
  await station.ask('POST', `/api/desk/report/${message}`);
  await until(async () => (await station.view()).falseAlerts.length === 0, 'the reminder to go');
});
