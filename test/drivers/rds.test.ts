import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IDLE } from '../../drivers/contract.ts';
import { Display } from '../../drivers/rds/display.ts';
import { alertPages, pagesOf, vehiclePages } from '../../drivers/rds/pages.ts';
import {
  createFrameReader,
  encodeFrame,
  fitRds,
  textElement,
} from '../../drivers/rds/rds-uecp/codec.ts';
import { DRIVERS, deviceSettings } from '../../drivers/registry.ts';
import { cable, drive, onAirState, simulated } from '../support/devices.ts';
import { CORPUS, needs } from '../support/needs.ts';
import { until } from '../support/tocsin.ts';

const MAIN = { dataSet: 0, programmeService: 0 };
const amber = (description) => onAirState({ event: 'CAE', originator: 'CIV', description });

// The frames are those of python-uecp's tests.
test.for([
  [0, [], 'fe000000007b3fff'],
  [0xfe, [], 'fe0000fd01004bf1ff'],
  [0xfe, [1, 0, 0, 0, 0xff], 'fe0000fd010501000000fd020d3dff'],
  [0x32, [0x18, 0], 'fe000032021800d4d4ff'],
])('UECP frame %# has the bytes that another implementation gives', ([sequence, message, hex]) => {
  expect(encodeFrame({ address: 0, sequence, message }).toString('hex')).toBe(hex);
});

test('UECP frames are read cut at any byte and after noise, but not with a bad CRC', () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0xfd, 0xfe, 0xff));
  const frames = fc.record({ address: fc.nat(0xffff), sequence: byte, message: fc.array(byte) });
  fc.assert(
    fc.property(frames, fc.array(byte), fc.nat(40), (frame, noise, cut) => {
      const bytes = Buffer.concat([Buffer.from(noise), encodeFrame(frame)]);
      const read = createFrameReader();
      expect([...read(bytes.subarray(0, cut)), ...read(bytes.subarray(cut))]).toEqual([frame]);
    }),
  );
  expect(createFrameReader()(Buffer.from('fe000032021800d4d5ff', 'hex'))).toEqual([]);
});

test('RadioText is in the RDS character set, and ends with a carriage return', () => {
  expect(textElement(MAIN, fitRds('ñ\r$É'), true)).toEqual([
    10, 0, 0, 6, 1, 0x9a, 32, 0xab, 0xc2, 13,
  ]);
});

test('pages hold all of any text, in at most 64 bytes each, with no control code', () => {
  const texts = fc.oneof(fc.string({ unit: 'binary', size: 'large' }), fc.lorem({ maxCount: 60 }));
  fc.assert(
    fc.property(texts, (text) => {
      const pages = pagesOf(fitRds(text));
      expect(pages.join('').replaceAll(' ', '')).toBe(fitRds(text).replaceAll(' ', ''));
      for (const page of pages) {
        const codes = textElement(MAIN, page, false).slice(5);
        expect(codes.length).toBeLessThanOrEqual(64);
        expect(codes.slice(0, page.length).filter((code) => code < 32 || code > 252)).toEqual([]);
      }
    }),
  );
});

test.for([
  [
    'Call 911. <vehicle><vehicleGroup> AMBER <vehicleState> OK <vehicleID> ABC123 </vehicle>',
    'AMBER OK ABC123',
  ],
  [
    'He is 40. He is driving a red Ford. Texas plate no. 7XY123. Call 911.',
    'AMBER driving a red Ford. Texas plate no. 7XY123',
  ],
  [
    'Vehicle: a dark grey 2019 Toyota Camry, Oklahoma tag ABC 123. Call.',
    'Vehicle: a dark grey 2019 Toyota Camry, Oklahoma tag ABC 123',
  ],
  ['Last seen on foot. Call 911.', undefined],
])('the vehicle is found in: %s', ([description, page]) => {
  const { onAir } = amber(description);
  expect(vehiclePages(onAir, fitRds)).toEqual(page ? [page] : []);
  if (page) expect(alertPages(onAir, null, fitRds).at(-1)).toBe(page);
  expect(vehiclePages({ ...onAir, event: 'TOR' }, fitRds)).toEqual([]);
});

test('the vehicle is found in the AMBER alert of the CAP standard', (context) => {
  needs(context, 'corpus');
  const xml = readFileSync(join(CORPUS, 'cap', 'oasis-amber-bilingual.xml'), 'utf8');
  const [page] = vehiclePages(amber(/<description>([^<]*)/.exec(xml)[1]).onAir, fitRds);
  expect(page).toMatch(/^AMBER VEHICLE: 81' BUICK 2-DR, BLUE \(4XXX000\)\.?$/);
});

test('pages turn, follow the language spoken, and a test raises neither the alarm nor TA', () => {
  const link = { type: 'udp', localPort: 1 };
  const settings = deviceSettings.parse({ type: 'rds-uecp', link, normalProgrammeType: 5 });
  const display = new Display(settings, 'KXYZ', fitRds);
  const state = onAirState({ infos: [{}, { language: 'es-US', description: 'Refúgiese.' }] });
  const speaking = (language) => ({ ...state, onAir: { ...state.onAir, language } });
  const first = display.at(0, state).text;
  expect(first).toMatch(/^Tornado Warning: /);
  expect(display.at(7999, speaking(state.onAir.texts[0].language)).text).toBe(first);
  expect(display.at(8000, state).text).not.toBe(first);
  expect(display.at(9000, speaking('es-US')).text).toMatch(/^El Servicio/);
  expect(display.at(9500, speaking(null)).text).toMatch(/^El Servicio/);
  expect(display.at(10_000, onAirState({ event: 'RMT' }, { startedAt: 1 })).flags).toEqual({
    programmeType: 30,
    trafficProgramme: false,
    trafficAnnouncement: false,
  });
});

test.concurrent.for([
  ['rds-uecp', 'serial'],
  ['rds-uecp', 'tcp'],
  ['rds-ascii', 'serial'],
  ['rds-ascii', 'tcp'],
])(
  '%s over %s shows an alert through a pulled link, keeps the vehicle, and restores',
  async ([type, medium], context) => {
    const { near, far, unplug, plugIn } = await cable(context, medium);
    let encoder = simulated(context, DRIVERS.get(type), far);
    const { device, becomes } = drive(context, {
      type,
      link: near,
      normalProgrammeType: 5,
      normalText: 'Hits all day',
      answers: true,
    });
    const last = (pattern) => encoder.lines.findLast((line) => pattern.test(line)) ?? '';
    const showing = () => [/^PTY/, /TA \d$/, /^RadioText/].map(last).join('|');
    const shows = (pattern) => until(() => pattern.test(showing()), showing);
    const NORMAL = /PTY 5\|(TP 0, )?TA 0\|RadioText: Hits all day$/;
    const ALARM = /PTY 31\|(TP 1, )?TA 1\|RadioText: Child Abduction/;
    await becomes('ok');
    await shows(NORMAL);
    const state = amber('Vehicle: red Ford, plate 7XY123. Call 911.');
    device.apply(state);
    await shows(ALARM);

    await encoder.simulator.stop();
    await unplug?.();
    context.expect((await becomes('fault')).message).toMatch(/Radios will not show alerts/);
    await plugIn?.();
    encoder = simulated(context, DRIVERS.get(type), far);
    await shows(ALARM);
    await becomes('ok');

    device.apply({ ...IDLE, inForce: [state.onAir] });
    await shows(/PTY 5\|.*TA 0\|RadioText: AMBER Vehicle: red Ford, plate 7XY123$/);
    device.apply(IDLE);
    await shows(NORMAL);
    await device.test();
    await shows(/PTY 5\|.*TA 0\|RadioText: This is a test/);
    device.apply(state);
    await shows(ALARM);
    await device.stop();
    await shows(NORMAL);
  },
);
