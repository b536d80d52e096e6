// Each parser, with good inputs to start from. `read` may throw only if the parser is at fault.
// A stream's reader is kept from one input to the next, so that one which hoards runs out of memory.
import crc32mpeg2 from 'crc/calculators/crc32mpeg2';
import { createMessageReader, encodeMessage, idIn } from '../../drivers/automation/vdcp/codec.ts';
import { cableAlertOf } from '../../drivers/cable/scte18/codec/from-alert.ts';
import {
  createPacketizer,
  createSectionReader,
  PIDS,
} from '../../drivers/cable/scte18/codec/packets.ts';
import { plantSettings } from '../../drivers/cable/scte18/codec/plant.ts';
import { decodeSection, encodeSection } from '../../drivers/cable/scte18/codec/section.ts';
import { contentOf, contentOfCable } from '../../drivers/cable/scte162/codec/content.ts';
import { present, presentationSettings } from '../../drivers/cable/scte162/codec/presentation.ts';
import { readHomeAlert } from '../../drivers/cable/scte162/codec/read.ts';
import { writeHomeAlert } from '../../drivers/cable/scte162/codec/write.ts';
import { encodeCg } from '../../drivers/displays/generic-cg/codec.ts';
import { encodeAlert } from '../../drivers/endecs/endec-feed/codec.ts';
import { READERS } from '../../drivers/endecs/sage-endec/codec.ts';
import { createLineReader } from '../../drivers/kit/lines.ts';
import { createFrameReader, encodeFrame } from '../../drivers/rds/rds-uecp/codec.ts';
import { parsePins } from '../../drivers/relays/livewire/codec.ts';
import { rtuFraming, tcpFraming } from '../../drivers/relays/modbus/codec.ts';
import { parseLevel } from '../../drivers/relays/numato/codec.ts';
import { formatStatus, parseStatus } from '../../drivers/relays/src-16/codec.ts';
import { UnreadableAudio } from '../../src-main/audio/file-stream/chunk.ts';
import { readAudio } from '../../src-main/audio/file-stream/detect.ts';
import { encodeWav } from '../../src-main/audio/wav.ts';
import { parseCircle, parsePolygon } from '../../src-main/cap/outline.ts';
import { readCapDocument } from '../../src-main/cap/read.ts';
import { parseCapTime } from '../../src-main/cap/time.ts';
import { deviceAlert } from '../../src-main/devices/state.ts';
import { rebuildCap } from '../../src-main/easplus/rebuild.ts';
import { messagesInFile } from '../../src-main/easplus/saved.ts';
import { readIndex } from '../../src-main/feeds/feed/index-entries.ts';
import { Framer } from '../../src-main/feeds/naad/framer.ts';
import { formatHeader, parseHeader } from '../../src-main/same/header.ts';
import { burstBytes, modulate } from '../../src-main/same/modulator.ts';
import { parsePlaceList } from '../../src-main/same/place-list.ts';
import { createReceiver } from '../../src-main/same/receiver/receiver.ts';
import { decodeText } from '../../src-main/text/decode.ts';
import { readJson } from '../../src-main/text/json.ts';
import { judge } from '../../src-main/translate/judge.ts';
import { otherChannels } from '../../src-main/translate/other-channels.ts';
import { judgeRadio } from '../../src-main/translate/radio.ts';
import { capOf, POLYGON, wireOf } from '../easplus/codec.ts';
import { CANADIAN, capXml, RULE_CONTEXT, SENT, verdictOn } from '../support/cap.ts';
import { mutate } from './mutate.ts';

const NOW = Date.parse(SENT);
const ALERT = deviceAlert({ id: 1, alert: verdictOn().alert });
const PLANT = plantSettings.parse({
  detailsCarrier: { rfChannel: 2, program: 3 },
  exceptionChannels: ['4.1'],
  exceptionSourceIds: [5],
});
const SECTION = encodeSection(cableAlertOf(ALERT, PLANT, 1));
const PRESENTATION = presentationSettings.parse({ detailsChannel: 'http://127.0.0.1/a' });
const MESSAGES = [
  capXml(),
  capXml(CANADIAN),
  capXml({ msgType: 'Cancel', references: `a,b,${SENT}` }),
];

/** A refusal must say why. */
function explained(reading) {
  const isRefused = reading.ok === false || /ignored|rejected/.test(reading.result);
  if (isRefused && !(reading.reason?.length > 10))
    throw new Error('It was refused with no reason.');
  return reading;
}

function judgeAll(message) {
  const verdict = explained(judge({ ok: true, message }, RULE_CONTEXT));
  otherChannels(message, NOW);
  const header = verdict.alert?.header;
  if (header && !parseHeader(formatHeader(header)).ok) throw new Error('Its header is malformed.');
}

/** A copy of a message, with one of its values changed. */
function withChangedValue(value, roll, bytes) {
  if (typeof value === 'string') return `${mutate([Buffer.from(value), bytes], roll)}`.trim();
  const keys = Object.keys(value).filter((key) => key !== 'version');
  if (keys.length === 0) return value;
  const key = 'infos' in value && roll(3) > 0 ? 'infos' : keys[roll(keys.length)];
  const copy = Array.isArray(value) ? [...value] : { ...value };
  return Object.assign(copy, { [key]: withChangedValue(value[key], roll, bytes) });
}

function capValues() {
  const messages = MESSAGES.map((xml) => readCapDocument(Buffer.from(xml)).readings[0].message);
  return (bytes, roll) => {
    for (const parse of [parseCapTime, parsePolygon, parseCircle]) parse(`${bytes}`);
    judgeAll(withChangedValue(messages[roll(messages.length)], roll, bytes));
  };
}

function endecFeed(format, seed) {
  function reader() {
    const feed = READERS[format]('windows-1252');
    return (bytes, roll) => {
      feed.read(bytes);
      if (roll(4) === 0) feed.rest(roll(2) === 0 ? 'short' : 'long');
    };
  }
  return { seeds: [seed], reader };
}

const told = (format) =>
  encodeAlert({ format, charset: 'ascii', timeZone: 'UTC' }, 'local', ALERT, NOW);

function lines(parse) {
  const read = createLineReader();
  return (bytes) => read(bytes).map(parse);
}

function modbus(framing) {
  return (bytes) => {
    framing.wrap(Buffer.from('01020000001079c6', 'hex'));
    framing.unwrap(bytes);
  };
}

/** With its length and CRC put right, or nearly every input would stop there. */
function mended(bytes) {
  const section = Buffer.concat([Buffer.of(0xd8, 0, 0), bytes.subarray(3, 4000), Buffer.alloc(4)]);
  section.writeUInt16BE(0xb000 | (section.length - 3), 1);
  section.writeUInt32BE(crc32mpeg2(section.subarray(0, -4)) >>> 0, section.length - 4);
  return section;
}

async function readWav(bytes) {
  try {
    for await (const _chunk of readAudio(ReadableStream.from([bytes])));
  } catch (error) {
    if (!(error instanceof UnreadableAudio)) throw error;
  }
}

export const TARGETS = {
  'cap-documents': {
    seeds: [...MESSAGES, `<feed><entry><link href="/1"/></entry><entry>${capXml()}</entry></feed>`],
    reader: () => (bytes) => {
      const document = readCapDocument(bytes);
      readIndex(document, new URL('http://127.0.0.1/'), ['040109']);
      for (const reading of document.readings) if (explained(reading).ok) judgeAll(reading.message);
    },
  },
  'cap-values': {
    seeds: [SENT, '35.1,-97.5 35.2,-97.4 35.3,-97.6 35.1,-97.5', '35.1,-97.5 10'],
    reader: capValues,
  },
  'naad-stream': {
    seeds: [`<?xml version="1.0"?><!-- a -->${capXml(CANADIAN)}`],
    reader() {
      const framer = new Framer();
      return (bytes) => framer.push(bytes);
    },
  },
  'same-headers': {
    seeds: [formatHeader(ALERT.header), 'ZCZC-PEP-EAN-000000-173530+9930-3662359-WHITEHSE-'],
    reader: () => (bytes) => {
      const { header } = explained(parseHeader(bytes.toString('latin1')));
      if (header)
        explained(judgeRadio({ header, quality: 'matched', recording: null }, RULE_CONTEXT, NOW));
    },
  },
  'same-audio': {
    // Each input is seconds of sound.
    share: 0.05,
    seeds: [formatHeader(ALERT.header), 'NNNN'].map(burstBytes),
    reader() {
      const receiver = createReceiver(8000);
      return (bytes, roll) => {
        const audio = [modulate(bytes.subarray(0, 300), 8000, 0.3), new Float32Array(roll(12_000))];
        for (const { type, text } of audio.flatMap((samples) => receiver.push(samples)))
          if (type === 'header' && !parseHeader(text).ok) throw new Error(`It gave ${text}.`);
      };
    },
  },
  wav: { seeds: [encodeWav(new Float32Array(8), 8000)], reader: () => readWav },
  'settings-and-places': {
    seeds: ['{"station": {"id": "KXYZ", "areas": ["040109"],}} // a', '040109,Oklahoma, OK\r\n'],
    reader: () => (bytes) =>
      [readJson, parsePlaceList].map((parse) => explained(parse(decodeText(bytes)))),
  },
  easplus: {
    seeds: [wireOf(capOf({ area: { polygons: [POLYGON] }, description: 'Cảnh báo <ahora>.' }))].map(
      (wire) => Buffer.from(wire, 'latin1'),
    ),
    reader: () => (bytes) => {
      for (const { message } of messagesInFile(bytes).map(explained))
        if (message) judgeAll(rebuildCap(message, NOW));
    },
  },
  'scte18-sections': {
    seeds: [SECTION.subarray(0, -4)],
    reader: () => (bytes, roll) => {
      const { alert } = explained(decodeSection(mended(bytes)));
      if (alert && roll(4) === 0) writeHomeAlert(present(contentOfCable(alert, NOW), PRESENTATION));
    },
  },
  'scte18-packets': {
    seeds: [Buffer.concat(createPacketizer(PIDS['in-band'])(SECTION))],
    reader() {
      const read = createSectionReader();
      return (bytes) => read(bytes).map(explained);
    },
  },
  scte162: {
    seeds: [
      writeHomeAlert(
        present(
          contentOf(ALERT, () => null),
          PRESENTATION,
        ),
      ),
    ],
    reader: () => (bytes) => explained(readHomeAlert(bytes)),
  },
  'sage-decoder': endecFeed('decoder', told('decoder')),
  'sage-news-feed': endecFeed('news-feed', told('news-feed')),
  'sage-encoder-and-tft': endecFeed('encoder', told('encoder')),
  'generic-cg': endecFeed('generic-cg', encodeCg({ severity: 'test', text: 'A test.' }, 'ascii')),
  'relay-boxes': {
    seeds: ['GPI 1 hlhhL\r\n', 'gpio read 0\n1\r>', formatStatus(0, Array(16).fill(true))],
    reader: () => lines((line) => [parsePins('GPI', line), parseLevel(line), parseStatus(0, line)]),
  },
  'modbus-rtu': {
    seeds: [Buffer.from('0102020100b828', 'hex')],
    reader: () => modbus(rtuFraming()),
  },
  'modbus-tcp': {
    seeds: [Buffer.from('0001000000050102020100', 'hex')],
    reader: () => (bytes) => modbus(tcpFraming())(bytes),
  },
  uecp: {
    seeds: [encodeFrame({ address: 0, sequence: 1, message: [0x18, 0, 0xfd] })],
    reader: createFrameReader,
  },
  vdcp: {
    seeds: [encodeMessage({ head: 0xa024, data: [3, 69, 65, 83] })],
    reader() {
      const read = createMessageReader();
      return (bytes) => read(bytes).map((message) => message && idIn(message));
    },
  },
};
