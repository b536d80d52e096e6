// The process that holds one input device: `capturer open DEVICE CHANNELS`, or `capturer list`.
//
// It is a process for the same reason as the player: a card that vanishes leaves the audio
// library's thread spinning, and only the end of its process stops that.
import { pcm16 } from '../wav.ts';
import { CAPTURE_RATE } from './capture-protocol.ts';
import { deviceIdOf } from './device-names.ts';
import { loadAudioLibrary } from './library.ts';
import { report, runCardProcess } from './process-main.ts';

/** The card's buffer. A smaller one drops audio on a busy machine. */
const LATENCY_SECONDS = 0.1;
const BLOCK_FRAMES = 4096;

/** The library stops a node that has been collected. */
const keptAlive: unknown[] = [];

/** With fewer channels if it must be, so that one wrong number does not cost the others. */
async function streamFrom(name: string, wanted: number): Promise<[MediaStream, channels: number]> {
  const { mediaDevices } = await loadAudioLibrary();
  const deviceId = await deviceIdOf(name, 'audioinput');
  const wish = { ...(deviceId && { deviceId }), latency: LATENCY_SECONDS };
  // Asked for one channel, a stereo card may mix its two.
  for (let channelCount = Math.max(2, wanted); channelCount > 1; channelCount--) {
    const audio = { ...wish, channelCount, sampleRate: CAPTURE_RATE };
    const stream = await mediaDevices.getUserMedia({ audio }).catch(() => null);
    if (stream) return [stream, channelCount];
  }
  return [await mediaDevices.getUserMedia({ audio: wish }), Math.min(2, wanted)];
}

async function open(name: string, wanted: number): Promise<void> {
  const { AudioContext } = await loadAudioLibrary();
  const [stream, channelCount] = await streamFrom(name, wanted);
  const channels = Math.min(wanted, channelCount);
  const options = { sampleRate: CAPTURE_RATE, sinkId: { type: 'none' } };
  const context = new AudioContext(options);
  const source = context.createMediaStreamSource(stream);
  const tap = context.createScriptProcessor(BLOCK_FRAMES, channelCount, 1);
  tap.channelInterpretation = 'discrete';
  tap.addEventListener('audioprocess', ({ inputBuffer }) => {
    const channelAt = (_: unknown, index: number) => pcm16(inputBuffer.getChannelData(index));
    report({ type: 'audio', channels: Array.from({ length: channels }, channelAt) });
  });
  source.connect(tap).connect(context.destination);
  keptAlive.push(stream, context, source, tap);
}

await runCardProcess('audioinput', (device, channels) => open(device, Number(channels)));
