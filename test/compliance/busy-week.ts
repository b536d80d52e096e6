// A week of storms, with one of everything that can go wrong.
import { causeFor, signatureFor } from '../../src-main/compliance/review/remarks.ts';
import { DAY, HOUR, MINUTE, SimulatedStation } from './simulated-station.ts';

const WARNINGS = ['SVR', 'FFW', 'TOR', 'SMW'];

/** `sunday` is the midnight that begins it, in Chicago. Each day brings `perDay` from the NWS. */
export async function busyWeek(dataDir, sunday, perDay) {
  const forward = [
    { events: ['TOR', 'CDW'], mode: 'auto' },
    { events: ['*'], mode: 'log' },
  ];
  const station = new SimulatedStation(dataDir, { forward }, sunday - 14 * DAY);
  station.lengthMs = 42_000;
  const log = (entry) => station.writer.append(entry);
  const until = (day, hour) => station.runUntil(sunday + day * DAY + hour * HOUR);
  const prove = (message, fields) => {
    const { header, event, title, source } = station.reader.story(message)[0];
    log({ kind: 'proof', message, header, event, title, source, ...fields });
  };
  const heard = (message) =>
    prove(message, {
      proof: 'heard',
      from: 'Air',
      reason: 'Air heard its header and its end-of-message on the air.',
    });
  async function storms(day) {
    for (let count = 0; count < perDay; count++) {
      await until(day, 16 + (6 * count) / perDay);
      await station.read('NWS', {
        identifier: `urn:oid:2.49.0.1.840.0.${day}.${count}`,
        sender: 'w-nws.webmaster@noaa.gov',
        originator: 'WXR',
        event: WARNINGS[count % WARNINGS.length],
        locations: [count === 1 ? '017031' : `048${String(101 + 2 * count)}`],
      });
    }
  }

  log({ kind: 'started', reason: 'Station KXYZ/FM started.' });
  log({
    ...{ kind: 'waiver', result: 'accepted', code: 'coverage-misses-area', by: 'Eve' },
    reason: "The coverage map Night touches none of the station's areas.",
    text: 'The night pattern is being measured again.',
  });
  await storms(0);
  await until(1, 10);
  await station.read('IPAWS', { event: 'RWT', identifier: 'IPAWS-RWT-1', sender: 'fema.gov' });
  await storms(1);
  await until(2, 9);
  await station.hear('LP-1', 'RWT');
  await until(2, 11);
  station.ending = { hasLoss: true };
  const doubtful = await station.originate('RWT');
  station.ending = {};
  await storms(2);
  await until(3, 11);
  const monthly = await station.hear('LP-1', 'RMT');
  await station.runUntil(station.time + 4 * MINUTE);
  await station.press('send', monthly);
  heard(monthly);
  await storms(3);
  await until(4, 2);
  await station.stop();
  const downSince = new Date(station.time).toISOString();
  station.time += 3 * HOUR;
  log({ kind: 'started', downSince, reason: 'Station KXYZ/FM started.' });
  station.start();
  await until(4, 13);
  await station.read('IPAWS', { event: 'NPT', identifier: 'NPT-1' }, 'Its signature is wrong.');
  await until(4, 15);
  heard(await station.hear('LP-1', 'TOR', { originator: 'WXR' }));
  log({
    ...{ kind: 'unread', message: station.runner.nextMessageId(), source: 'LP-2' },
    text: 'ZCZC-WXR-TOR-0170#1+0030',
    reason: 'Its bursts gave no valid header.',
  });
  await storms(4);
  await until(5, 9);
  const wrong = await station.hear('LP-1', 'CDW');
  heard(wrong);
  const about = { kind: 'false-alert', message: wrong, title: 'Civil Danger Warning', by: 'Ada' };
  await until(5, 9.25);
  log({ ...about, result: 'recorded', reason: 'An operator found it to be false.' });
  log({ ...about, result: 'reported', cause: "The county's drill was sent as live." });
  await storms(5);
  await storms(6);

  await until(8, 9);
  const week = () => station.weeks().find(({ start }) => start === sunday);
  log(causeFor(week(), 'from LP-2', "The receiver's aerial was down. It is back up.", 'Eve'));
  log(signatureFor(week(), 'America/Chicago', station.reader.head(), 'Chief'));
  return { station, doubtful, prove };
}
