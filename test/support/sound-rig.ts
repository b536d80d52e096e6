// A sound system without hardware: a private PulseAudio server whose sinks go nowhere.
// Needs pulseaudio, pactl and parec, and ALSA's PulseAudio plug-in (libasound2-plugins).
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { asHardware, hurried } from './priority.ts';

export const RIG_TOOLS = ['pulseaudio', 'pactl', 'parec'];

async function until(condition, what) {
  for (const deadline = Date.now() + 30_000; !(await condition()); await sleep(20)) {
    if (Date.now() > deadline) throw new Error(`The sound rig gave up waiting for ${what}.`);
  }
}

async function end(child) {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill('SIGKILL');
  await once(child, 'exit');
}

/** Each sink is an ALSA output of its own name, and its monitor an input named "NAME.monitor". */
function alsaSettings(sinks, server) {
  const device = (id, name) =>
    `pcm.${id} { type pulse server "${server}" device "${name}" ` +
    `hint { show on description "${name}" } }\n`;
  return [
    `pcm.!default { type pulse server "${server}" }\n`,
    ...sinks.flatMap((sink) => [
      device(`rig_${sink}`, sink),
      device(`rig_${sink}_monitor`, `${sink}.monitor`),
    ]),
  ].join('');
}

/**
 * Starts a server with the default sink "air" and any others named. Give `rig.env` to the process
 * that plays: it hides every real card. Call `rig.close()` when done.
 */
export async function startSoundRig({ sinks: extraSinks = [] } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'tocsin-rig-'));
  const sinks = ['air', ...extraSinks];
  const socket = join(folder, 'socket');
  /** The product's way to the socket, made last so that a test can listen before it plays. */
  const plug = join(folder, 'plug');
  const env = { PULSE_SERVER: `unix:${plug}`, ALSA_CONFIG_PATH: join(folder, 'alsa.conf') };
  const ownEnv = {
    ...process.env,
    PULSE_SERVER: `unix:${socket}`,
    HOME: folder,
    XDG_RUNTIME_DIR: folder,
  };
  const pactl = (...args) => promisify(execFile)('pactl', args, { env: ownEnv });
  const recorders = [];
  let server;
  writeFileSync(env.ALSA_CONFIG_PATH, alsaSettings(sinks, env.PULSE_SERVER));

  async function start(first = async () => {}) {
    for (const path of [socket, plug]) rmSync(path, { force: true });
    const modules = [
      // Without norewinds, an idle sink takes two seconds to notice a new stream.
      ...sinks.map(
        (sink) => `module-null-sink sink_name=${sink} rate=48000 channels=2 norewinds=1`,
      ),
      `module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
    ];
    const flags = ['-n', '--daemonize=no', '--exit-idle-time=-1', '--use-pid-file=no'];
    const args = [...flags, '--disable-shm', ...modules.flatMap((module) => ['-L', module])];
    server = hurried(spawn('pulseaudio', args, { env: ownEnv, stdio: 'ignore' }));
    await until(() => pactl('set-default-sink', 'air').catch(() => false), 'PulseAudio');
    // Not sooner: it sets its own priority as it starts.
    asHardware(server);
    const outcome = await first();
    symlinkSync(socket, plug);
    return outcome;
  }

  function parec(sink, rate, output) {
    const format = ['--format=s16le', `--rate=${rate}`, '--channels=1', '--latency-msec=20'];
    const options = { env: ownEnv, stdio: ['ignore', output, 'ignore'] };
    const child = asHardware(spawn('parec', ['-d', `${sink}.monitor`, ...format], options));
    recorders.push(child);
    return child;
  }

  /**
   * Records a sink as signed 16-bit mono, from the moment that this resolves. It goes to a file,
   * since a pipe would overflow while the test is busy.
   */
  async function record(sink = 'air', rate = 22050) {
    const path = join(folder, `recording-${recorders.length}`);
    const file = openSync(path, 'w');
    const child = parec(sink, rate, file);
    closeSync(file);
    const pcm = () => readFileSync(path);
    await until(() => pcm().length > 0, `audio from ${sink}`);
    return { pcm, stop: () => end(child).then(pcm) };
  }

  await start();
  return {
    env,
    record,
    /** Emits each piece of the air as it is heard. */
    listen: (rate) => parec('air', rate, 'pipe').stdout.resume(),
    /** The card vanishes. */
    unplug: () => end(server),
    /** Calls `first`, and gives its result, before the card can be opened. */
    plugIn: start,
    async close() {
      await Promise.all([...recorders, server].map(end));
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}

/** For a test that listens to whole activations as they play. */
export const REAL_TIME = { timeout: 150_000 };
