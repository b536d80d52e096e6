// EAS+ against the proposal's budgets: 1 s to translate, and 0.8 s for the polygon test.
import { execFileSync } from 'node:child_process';
import { booleanIntersects } from '@turf/boolean-intersects';
import { DOMParser } from '@xmldom/xmldom';
import { pcm16 } from '../../src-main/audio/wav.ts';
import { readCapDocument } from '../../src-main/cap/read.ts';
import { alertXml } from '../../src-main/cap/write.ts';
import { readLatLon, writeLatLon } from '../../src-main/easplus/area/lat-lon.ts';
import { capPolygon, isInside } from '../../src-main/easplus/area/shape.ts';
import { messageBytes } from '../../src-main/easplus/frame.ts';
import { Demodulator, modulatePacket } from '../../src-main/easplus/modem/afsk.ts';
import { judge } from '../../src-main/translate/judge.ts';
import { changed, encoded, INSIDE, packetsOf, rebuilt, withPolygon } from '../easplus/codec.ts';
import { capXml, RULE_CONTEXT } from '../support/cap.ts';
import { findTool } from '../support/needs.ts';
import { percentile, printTable } from './figures.ts';

const ring = (count) =>
  Array.from({ length: count }, (_, at) => {
    const [angle, radius] = [(2 * Math.PI * at) / count, 0.3 + 0.05 * Math.sin(at * 1.7)];
    const point = [INSIDE[0] + radius * Math.cos(angle), INSIDE[1] + radius * Math.sin(angle)];
    return point.map((value) => Number(value.toFixed(4)));
  });
const XML = capXml({
  description: 'At 254 PM CDT...a confirmed tornado was near Newcastle...moving east.\n'.repeat(14),
  instruction: 'Take cover now! Move to a basement or an inner room on the lowest floor.',
  locations: ['040109', '040027', '040087', '040051'],
  infos: [{}, { language: 'es-US' }],
});
const alertWith = (count) => Buffer.from(withPolygon(XML, capPolygon({ points: ring(count) })));

function translate(bytes) {
  const { message } = judge(readCapDocument(bytes).readings[0], RULE_CONTEXT);
  return messageBytes(encoded(message)[0]);
}

const [small, large, bare] = [alertWith(32), alertWith(500), Buffer.from(XML)];
const wire = translate(small).toString('latin1');
const points = ring(32);
const line = writeLatLon({ points });
const damaged = [...line.matchAll(/\./g)].reduce(
  (text, { index }) => changed(text, index, 1),
  line,
);
const polygon = { type: 'Polygon', coordinates: [[...points, points[0]]] };

const WORK = [
  ['CAP to EAS+, 32 points', 1000, () => translate(small)],
  ['CAP to EAS+, 500 points reduced', 1000, () => translate(large)],
  ['CAP to EAS+, a polygon for 4 counties', 1000, () => translate(bare)],
  ['EAS+ to CAP', 1000, () => alertXml(rebuilt(wire))],
  [
    'Peer: xmldom only parses that CAP',
    null,
    () => new DOMParser().parseFromString(`${small}`, 'text/xml'),
  ],
  ['Read LAT.LON and test a position', 800, () => isInside(readLatLon(line).shape.points, INSIDE)],
  [
    'The same, correcting every coordinate',
    800,
    () => isInside(readLatLon(damaged).shape.points, INSIDE),
  ],
  ['The test alone', 800, () => isInside(points, INSIDE)],
  [
    'Peer: the test alone in Turf',
    null,
    () => booleanIntersects(polygon, { type: 'Point', coordinates: INSIDE }),
  ],
];

function medianMs(work, runs = 301) {
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return percentile(times, 0.5);
}

printTable([
  [`Work (${(small.length / 1000).toFixed(1)} KB of CAP)`, 'Median ms', 'Budget ms', 'Times under'],
  ...WORK.map(([name, budget, work]) => {
    const ms = medianMs(work);
    return [name, ms.toPrecision(2), budget ?? '', budget ? Math.round(budget / ms) : ''];
  }),
]);

// The modem in white noise, beside multimon-ng on the same samples.
const RATE = 22050;
const PEAK = 0.1;
const packets = packetsOf(Buffer.from(wire.repeat(5), 'latin1'), 1, 'KXYZ');
const sounds = packets.map((packet) => modulatePacket(packet, RATE, PEAK));
const clean = Float32Array.from(sounds.flatMap((samples) => [...samples]));
let seed = 1;
const random = () => {
  seed = (seed * 48271) % 2147483647;
  return seed / 2147483647;
};
const gaussian = () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());

function heardAt(decibels) {
  const deviation = (PEAK / Math.SQRT2) * 10 ** (-decibels / 20);
  const noisy = clean.map((sample) => sample + deviation * gaussian());
  const args = ['-q', '-t', 'raw', '-a', 'AFSK1200', '-'];
  const peer =
    findTool('multimon-ng') && execFileSync('multimon-ng', args, { input: pcm16(noisy) });
  const theirs = peer ? peer.toString('latin1').split('to EASPLS').length - 1 : 'not installed';
  return [`${decibels} dB`, new Demodulator(RATE).push(noisy).length, theirs];
}

console.log();
printTable([
  [`Of ${packets.length} packets, at`, 'Tocsin', 'multimon-ng'],
  ...[9, 6, 4, 2].map(heardAt),
]);
const seconds = clean.length / RATE;
const share = medianMs(() => new Demodulator(RATE).push(clean), 5) / seconds / 10;
console.log(`\nThe alert is ${wire.length} bytes, and ${(seconds / 5).toFixed(0)} s as tones.`);
console.log(`Demodulating at ${RATE} Hz takes ${share.toFixed(2)}% of a core.`);
