// One self-test: a CAP message is read, judged and rendered as for air, and its audio is decoded.
// It goes to no queue, card, device or file.
import { setImmediate as breathe } from 'node:timers/promises';
import { activationOf } from '../../air/transmitter.ts';
import type { Activation, PartKind } from '../../audio/activation.ts';
import { AIR_RATE } from '../../audio/levels.ts';
import type { AudioRenderer } from '../../audio/renderer.ts';
import type { Segment } from '../../audio/sequencer.ts';
import { fromPcm16, pcm16 } from '../../audio/wav.ts';
import { readCapDocument } from '../../cap/read.ts';
import type { ReceiverEvent } from '../../same/receiver/events.ts';
import { judge } from '../../translate/judge.ts';
import type { Configuration } from '../settings/load.ts';
import { ruleContextFor } from '../settings/slices.ts';

const LIFE_MS = 15 * 60_000;
const SLICE_FRAMES = AIR_RATE / 2;
const AUDIBLE = 0.01;

const DIALECTS = {
  US: { eventName: 'SAME', event: 'DMO', placeName: 'SAME', anywhere: '000000' },
  CA: {
    eventName: 'profile:CAP-CP:Event:0.4',
    event: 'testMessage',
    placeName: 'profile:CAP-CP:Location:0.3',
    anywhere: '35',
  },
};

export interface SelfTestOptions {
  readonly configuration: Configuration;
  readonly renderer: Pick<AudioRenderer, 'sequence'>;
  readonly now: number;
  /** Without it there are only the codes, which take no worker and little time. */
  readonly withVoice: boolean;
  readonly signal: AbortSignal;
}

function message({ settings: { station } }: Configuration, now: number): string {
  const { eventName, event, placeName, anywhere } = DIALECTS[station.country];
  const time = (at: number) => new Date(at).toISOString();
  const pair = (tag: string, name: string, value: string) =>
    `<${tag}><valueName>${name}</valueName><value>${value}</value></${tag}>`;
  const info = (language: string) => `<info>
    <language>${language}</language>
    ${pair('eventCode', eventName, event)}
    <expires>${time(now + LIFE_MS)}</expires>
    <description>Test (${language}).</description>
    <area>${pair('geocode', placeName, station.areas[0] ?? anywhere)}</area>
  </info>`;
  return `<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
    <identifier>self-test</identifier><sender>tocsin</sender><sent>${time(now)}</sent>
    <status>Actual</status><msgType>Alert</msgType><scope>Public</scope>
    ${station.languages.map(info).join('')}
  </alert>`;
}

function activationFor({ configuration, now, withVoice }: SelfTestOptions): Activation {
  const [reading] = readCapDocument(Buffer.from(message(configuration, now))).readings;
  const verdict = reading && judge(reading, ruleContextFor(configuration, now));
  if (verdict?.result !== 'accepted') throw new Error(`it was not accepted: ${verdict?.reason}`);
  const { header, audio } = activationOf(verdict.alert);
  return { header, audio: withVoice ? audio : { ...audio, voices: [] } };
}

/** Throws if an alert would not air. Otherwise gives what went otherwise than planned. */
export async function selfTest(order: SelfTestOptions): Promise<string[]> {
  const { renderer, signal } = order;
  const activation = activationFor(order);
  const receiver = (await import('../../same/receiver/receiver.ts')).createReceiver(AIR_RATE);
  const notes = new Set<string>();
  const heard: ReceiverEvent[] = [];
  const audible = new Set<PartKind | undefined>();
  let frames = 0;
  const run = {
    signal,
    leadSeconds: 0,
    position: () => frames / AIR_RATE,
    note: (text: string) => void notes.add(text),
  };
  const segments: Segment[] = [];
  // All of it first: time spent on decoding would be taken from the voices.
  for await (const segment of renderer.sequence(activation, run)) {
    segments.push(segment);
    frames += segment.samples.length;
  }
  for (const { samples, opens } of segments) {
    if (samples.some((sample) => Math.abs(sample) > AUDIBLE)) audible.add(opens?.kind);
    for (let at = 0; at < samples.length; at += SLICE_FRAMES) {
      // In 16 bits, as the sound card gets it.
      const slice = fromPcm16(pcm16(samples.subarray(at, at + SLICE_FRAMES)));
      heard.push(...receiver.push(slice));
      await breathe(null, { signal });
    }
  }

  const codes = [...heard, ...receiver.flush()].flatMap((event) => {
    if (event.type === 'header') return event.quality === 'matched' ? event.text : 'a poor header';
    return event.type === 'eom' ? 'NNNN' : [];
  });
  const wanted = activation.header === null ? [] : [activation.header, 'NNNN'];
  if (codes.join() !== wanted.join())
    throw new Error(`its codes were decoded as ${codes.join(' and ') || 'nothing'}`);
  if (order.withVoice && !audible.has('message'))
    throw new Error(['it had no voice.', ...notes].join(' '));
  return [...notes];
}
