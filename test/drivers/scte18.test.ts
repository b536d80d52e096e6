import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DOMParser } from '@xmldom/xmldom';
import crc32mpeg2 from 'crc/calculators/crc32mpeg2';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Carousel } from '../../drivers/cable/scte18/codec/carousel.ts';
import { cableAlertOf, PRIMER } from '../../drivers/cable/scte18/codec/from-alert.ts';
import {
  createPacketizer,
  createSectionReader,
  PIDS,
} from '../../drivers/cable/scte18/codec/packets.ts';
import { plantSettings } from '../../drivers/cable/scte18/codec/plant.ts';
import { decodeSection, encodeSection } from '../../drivers/cable/scte18/codec/section.ts';
import { encodeStrings } from '../../drivers/cable/scte18/codec/strings.ts';
import { scte18 } from '../../drivers/cable/scte18/driver.ts';
import { IDLE } from '../../drivers/contract.ts';
import { linkSettings } from '../../drivers/kit/links/settings.ts';
import { capXml } from '../support/cap.ts';
import { cable, drive, freePort, onAirState, simulated } from '../support/devices.ts';
import { pipeThrough } from '../support/multimon.ts';
import { CORPUS, needs } from '../support/needs.ts';
import { scratch } from '../support/scratch.ts';
import { tocsin, until } from '../support/tocsin.ts';

const signal = (alert, plant = {}) => cableAlertOf(alert, plantSettings.parse(plant), 7);
const withTexts = (...texts) => ({
  ...onAirState().onAir,
  texts: texts.map((text, index) => ({ language: ['en-US', 'es-US', 'vi'][index % 3], text })),
});

describe.for(['in-band', 'out-of-band'])('the real %s section', (band) => {
  const file = (ending) => readFileSync(join(CORPUS, 'devices', `scte18-${band}.${ending}`));

  test('reads to the values that TSDuck lists, and is written again byte for byte', (context) => {
    needs(context, 'corpus');
    const listed = new DOMParser().parseFromString(`${file('values.xml')}`, 'text/xml');
    const all = (name) => [...listed.getElementsByTagName(name)];
    const number = (element, name) => Number(element.getAttribute(name));
    const [table] = all('cable_emergency_alert_table');
    const { alert } = decodeSection(file('section'));
    expect(alert).toEqual({
      sequence: number(table, 'sequence_number'),
      eventId: number(table, 'EAS_event_ID'),
      originator: table.getAttribute('EAS_originator_code'),
      event: table.getAttribute('EAS_event_code'),
      nature: all('string').map((each) => ({
        language: each.getAttribute('language'),
        text: each.getAttribute('text'),
      })),
      secondsRemaining: number(table, 'alert_message_time_remaining'),
      startTime: 0,
      durationMinutes: number(table, 'event_duration'),
      priority: number(table, 'alert_priority'),
      detailsSourceId: number(table, 'details_OOB_source_ID'),
      detailsChannel: {
        major: number(table, 'details_major_channel_number'),
        minor: number(table, 'details_minor_channel_number'),
      },
      audioSourceId: 0,
      texts: [],
      locations: all('location').map((each) => ({
        state: number(each, 'state_code'),
        subdivision: number(each, 'county_subdivision'),
        county: number(each, 'county_code'),
      })),
      exceptions: all('exception').map((each) => ({ sourceId: number(each, 'OOB_source_ID') })),
      descriptors: all('EAS_inband_details_channel_descriptor').map((each) => ({
        tag: 0,
        bytes: Uint8Array.of(
          number(each, 'details_RF_channel'),
          0,
          number(each, 'details_program_number'),
        ),
      })),
    });
    expect(encodeSection(alert)).toEqual(file('section'));
  });

  test('is found in its packets, cut at any byte, and packed the same', (context) => {
    needs(context, 'corpus');
    const packets = file('mpegts');
    for (let cut = 0; cut <= packets.length; cut++) {
      const read = createSectionReader();
      const found = [packets.subarray(0, cut), packets.subarray(cut)].flatMap(read);
      expect(found).toEqual([decodeSection(file('section'))]);
    }
    expect(Buffer.concat(createPacketizer(PIDS[band])(file('section')))).toEqual(packets);
  });
});

test('tshark finds every CRC good and no packet missing', async (context) => {
  needs(context, 'tshark');
  const folder = scratch(context);
  const files = [20, 900, 3000].map((words, index) => {
    const path = join(folder, `${index}.xml`);
    const infos = ['en-US', 'es-US'].map((language) => ({
      language,
      description: `${language} ¡ahora! `.repeat(words),
    }));
    writeFileSync(path, capXml({ infos }));
    return path;
  });
  const args = ['translate', ...files, '--now', 'sent', '--format', 'scte18-packets'];
  const { stdout: stream } = await tocsin(args, { encoding: 'buffer' });
  async function findings(bytes) {
    writeFileSync(join(folder, 'alerts.ts'), bytes);
    const options = ['-n', '-V', '-o', 'mpeg_sect.verify_crc:TRUE'];
    const text = `${await pipeThrough('tshark', ['-r', join(folder, 'alerts.ts'), ...options])}`;
    const count = (pattern) => text.match(pattern)?.length ?? 0;
    return { good: count(/CRC 32: \w+ \[correct\]/g), gaps: count(/missing TS frames/g) };
  }
  expect(await findings(stream)).toEqual({ good: 3, gaps: 0 });
  const gapped = Buffer.concat([stream.subarray(0, 188 * 10), stream.subarray(188 * 11)]);
  expect((await findings(gapped)).gaps).toBeGreaterThan(0);
});

test('a tornado warning carries its header, times and channels', () => {
  const plant = {
    detailsChannel: '15.20',
    detailsCarrier: { rfChannel: 15, program: 20 },
    exceptionChannels: ['4-1'],
    exceptionSourceIds: [9],
    exceptionCarriers: [{ rfChannel: 7, program: 258 }],
  };
  const { onAir } = onAirState({ locations: ['140109', '048000'] });
  expect(decodeSection(encodeSection(signal(onAir, plant))).alert).toMatchObject({
    originator: 'WXR',
    event: 'TOR',
    nature: [{ language: 'eng', text: 'Tornado Warning' }],
    // 2013-05-20T19:56:00Z is 12,188 days and 16 leap seconds after 1980-01-06.
    startTime: 12_188 * 86_400 + 19 * 3600 + 56 * 60 + 16,
    durationMinutes: 30,
    priority: 11,
    detailsChannel: { major: 15, minor: 20 },
    locations: [
      { state: 40, subdivision: 1, county: 109 },
      { state: 48, subdivision: 0, county: 0 },
    ],
    exceptions: [{ major: 4, minor: 1 }, { sourceId: 9 }],
    descriptors: [
      { tag: 0, bytes: Uint8Array.of(15, 0, 20) },
      { tag: 1, bytes: Uint8Array.of(1, 7, 1, 2) },
    ],
  });
});

test('the maximum priority is used only where boxes have a channel to tune to', () => {
  const priority = (event, plant?) => signal(onAirState({ event }).onAir, plant).priority;
  expect(['EAN', 'RMT', 'TOA', 'RWT'].map((event) => priority(event))).toEqual([11, 11, 7, 3]);
  expect(priority('EAN', { detailsChannel: '2.1' })).toBe(15);
});

test('text is Latin-1 wherever it can be, and UTF-16 elsewhere', () => {
  expect(encodeStrings([{ language: 'vie', text: 'ãệ' }]).toString('hex')).toBe(
    '01766965' + '02' + '000001e3' + '003f021ec7',
  );
});

test('text that does not fit is cut between words, and a short language loses nothing', () => {
  const long = 'cảnh báo '.repeat(200).trim();
  const alert = signal(withTexts('Take cover.', long, long));
  expect(encodeSection(alert).length).toBeGreaterThan(4050);
  expect(alert.texts.map(({ text }) => text.slice(-12))).toEqual([
    'Take cover.',
    expect.stringMatching(/ (cảnh|báo)\*\*\*$/),
    expect.stringMatching(/ (cảnh|báo)\*\*\*$/),
  ]);
});

test('any alert survives the round trip through packets, whole or marked as cut', () => {
  const text = fc.string({
    unit: fc.oneof(
      fc.constantFrom('a', ' ', 'é'),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    ),
    maxLength: 1800,
    size: 'max',
  });
  const many = (item) => fc.array(item, { maxLength: 84, size: 'max' });
  const plants = fc.record({
    exceptionChannels: many(fc.nat(999).map((major) => `${major}.1`)),
    exceptionSourceIds: many(fc.integer({ min: 1, max: 65_535 })),
    exceptionCarriers: many(fc.constant({ rfChannel: 255, program: 65_535 })),
  });
  fc.assert(
    fc.property(fc.array(text, { maxLength: 8 }), plants, (texts, plant) => {
      const alert = signal(withTexts(...texts), plant);
      const packets = createPacketizer(PIDS['in-band'])(encodeSection(alert));
      const [reading] = packets.flatMap(createSectionReader());
      expect(JSON.stringify(reading.alert.texts)).toBe(JSON.stringify(alert.texts));
      expect(encodeSection(reading.alert)).toEqual(encodeSection(alert));
      for (const [index, sent] of alert.texts.entries()) {
        const isCut = sent.text.endsWith('***') && texts[index].startsWith(sent.text.slice(0, -3));
        expect(sent.text === texts[index] || isCut).toBe(true);
      }
    }),
    { numRuns: 30 },
  );
});

test('any bytes, even under a good CRC, give a value or a clear error', () => {
  const good = encodeSection(signal(withTexts('Take cover.', 'Refúgiese.')));
  const changes = fc.array(fc.tuple(fc.nat(good.length - 5), fc.nat(255)), { maxLength: 6 });
  const damaged = changes.map((list) => {
    const bytes = Buffer.from(good);
    for (const [at, value] of list) bytes[at] = value;
    bytes.writeUInt32BE(crc32mpeg2(bytes.subarray(0, -4)) >>> 0, bytes.length - 4);
    return bytes;
  });
  fc.assert(
    fc.property(fc.oneof(damaged, fc.uint8Array({ maxLength: 400 })), (bytes) => {
      for (const reading of [decodeSection(bytes), ...createSectionReader()(bytes)])
        expect(reading.ok || /cannot be read: .+\.$/.test(reading.reason)).toBe(true);
    }),
    { numRuns: 1000 },
  );
});

test('a section that lost a packet is dropped, and its repeat is read', () => {
  const packetize = createPacketizer(PIDS['in-band']);
  const section = encodeSection(signal(withTexts('word '.repeat(150))));
  const packets = [...packetize(section).toSpliced(2, 1), ...packetize(section)];
  expect(packets.flatMap(createSectionReader()).map(({ ok }) => ok)).toEqual([true]);
});

test('a long alert is renewed under the same event ID, and its end is repeated for 5 s', () => {
  const carousel = new Carousel(65_535);
  const at = (seconds) => {
    const due = carousel.due(1000 * seconds);
    return due && [due.sequence, due.eventId, due.secondsRemaining];
  };
  carousel.begin({ ...PRIMER, secondsRemaining: 120 }, 0);
  expect([at(0), at(29), at(30), at(60)].join(' ')).toBe('1,0,120 1,0,120 2,0,120 3,0,120');
  carousel.end(70_000);
  expect([at(70), at(74), at(75)]).toEqual([[4, 0, 1], [4, 0, 1], null]);
});

test.concurrent.for(['unicast', 'multicast'])(
  'by UDP %s, a box shows an alert once, and takes it down on an abort',
  async (way, context) => {
    const [host, port] = ['239.255.18.18', await freePort()];
    // No hops, and on the loopback interface: nothing leaves this computer.
    const group = { type: 'udp', host, multicastInterface: '127.0.0.1', multicastHops: 0 };
    const { near, far } =
      way === 'unicast'
        ? await cable(context, 'udp')
        : { near: { ...group, port }, far: linkSettings.parse({ ...group, localPort: port }) };
    const box = simulated(context, scte18, far);
    const { device, becomes } = drive(context, { type: 'scte18', link: near, repeatMs: 200 });
    await becomes('ok');
    await until(
      () =>
        device.test().then(
          () => box.lines.length > 0,
          () => false,
        ),
      'the primer',
    );
    const state = onAirState({ description: 'Take cover. '.repeat(140) });
    device.apply(state);
    await box.says(/^Shows TOR at priority 11 for 120 s: \[eng\] The National Weather Service/);
    device.apply({ ...state, onAir: { ...state.onAir, part: 'message' } });
    device.apply({ ...state, onAir: { ...state.onAir, stopping: true } });
    await box.says(/^TOR has 1 s left/);
    device.apply(IDLE);
    device.apply(onAirState({ event: 'SVR' }));
    await box.says(/^Shows SVR/);
    context.expect(box.lines.filter((line) => line.startsWith('Shows'))).toHaveLength(2);
  },
);

test('a box that tunes in late gets the repeat', async (context) => {
  const { near, far } = await cable(context, 'udp');
  drive(context, { type: 'scte18', link: near, repeatMs: 200 }).device.apply(onAirState());
  await new Promise((late) => setTimeout(late, 500));
  expect(await simulated(context, scte18, far).says(/^Shows/)).toContain('TOR');
});
