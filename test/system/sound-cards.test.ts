// Two USB sound cards of one model, on each system.
import { execFile } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { analogClash, deviceIdOf } from '../../src-main/audio/card/device-names.ts';
import { Inventory } from '../../src-main/audio/card/inventory.ts';
import { loadAudioLibrary } from '../../src-main/audio/card/library.ts';
import { HealthBoard } from '../../src-main/health/board.ts';
import { findTwinCards, watchTwinCards } from '../../src-main/station/doctor/twin-cards.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { linux } from '../../src-main/system/linux.ts';
import { linuxSoundCards } from '../../src-main/system/linux-sound-cards.ts';
import { macos } from '../../src-main/system/macos.ts';
import { systemOf } from '../../src-main/system/system.ts';
import { windows } from '../../src-main/system/windows.ts';
import { needs, ROOT } from '../support/needs.ts';
import { scratch } from '../support/scratch.ts';
import { RIG_TOOLS, startSoundRig } from '../support/sound-rig.ts';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

function put(path, text, options) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, options);
}

/** The library's list, where a deviceId says no more than a card's place in it. */
const enumerating = (labels) => async () =>
  labels.map((label, at) => ({ label, deviceId: `${at}` }));
const outputsOf = (system, labels) => new Inventory('audiooutput', system, async () => labels);

describe('on Linux', () => {
  const CODEC = 'USB Audio CODEC, USB Audio';
  const [FRONT, HUB] = ['2', '4.1'].map((socket) => `${CODEC} at usb-0000:00:14.0-${socket}`);
  const BUILT_IN = 'HDA Intel PCH, ALC3234 Analog';

  /** /proc and /sys after a boot that gave the cards in these sockets the numbers 30 and 31. */
  function boot(context, sockets, bus = 1) {
    const root = scratch(context);
    let cards =
      ' 0 [PCH            ]: HDA-Intel - HDA Intel PCH\n      HDA Intel PCH at 0xf1 irq 7\n';
    let pcms = '00-00: ALC3234 Analog : ALC3234 Analog : playback 1\n';
    for (const [index, socket] of sockets.entries()) {
      const card = 30 + index;
      cards += `${card} [CODEC_${index}        ]: USB-Audio - USB Audio CODEC\n      Burr-Brown\n`;
      pcms += `${card}-00: USB Audio : USB Audio : playback 1 : capture 1\n`;
      const hub = socket.includes('.') ? `${bus}-4/` : '';
      const way = `usb${bus}/${hub}${bus}-${socket}/${bus}-${socket}:1.0`;
      const device = join(root, 'sys/devices/pci0000:00/0000:00:14.0', way);
      const entry = join(root, `sys/class/sound/card${card}`);
      for (const folder of [device, entry]) mkdirSync(folder, { recursive: true });
      symlinkSync(device, join(entry, 'device'));
    }
    put(join(root, 'proc/asound/cards'), cards);
    put(join(root, 'proc/asound/pcm'), pcms);
    return { root, system: { ...linux, soundCards: linuxSoundCards(root) } };
  }

  test('twins are offered by their sockets, also while they are in use', async (context) => {
    const { system } = boot(context, ['2', '4.1']);
    const outputs = outputsOf(system, [BUILT_IN, BUILT_IN]);
    expect(await outputs.choices()).toEqual([BUILT_IN, FRONT, HUB]);
    expect([await outputs.has(HUB), await outputs.has(`${HUB}.2`)]).toEqual([true, false]);
    expect(await new Inventory('audioinput', system, async () => []).choices()).toEqual([
      FRONT,
      HUB,
    ]);
  });

  test('a lone card keeps its name, however many ways ALSA has of opening it', async (context) => {
    const outputs = outputsOf(boot(context, ['2']).system, [CODEC, CODEC, CODEC]);
    expect(await outputs.choices()).toEqual([CODEC, BUILT_IN]);
    expect(await outputs.doubtAbout(CODEC)).toBeNull();
  });

  test('a name that fits both still opens the first, and is warned of', async (context) => {
    const { system } = boot(context, ['2', '4.1']);
    const listed = enumerating([BUILT_IN, CODEC, CODEC]);
    expect(await deviceIdOf(CODEC.toUpperCase(), 'audiooutput', system, listed)).toBe('1');
    expect(await outputsOf(system, []).doubtAbout(CODEC)).toContain(`"${FRONT}" or "${HUB}"`);
    expect(await outputsOf(system, []).doubtAbout(HUB)).toBeNull();
  });

  test('the twin never stands in for a card that is gone', async (context) => {
    const { system } = boot(context, ['2']);
    await expect(deviceIdOf(HUB, 'audiooutput', system, enumerating([CODEC]))).rejects.toThrow(
      `no output has that name (there are "${FRONT}"`,
    );
  });

  test('a card that another program holds is refused, with that cause', async (context) => {
    const { root, system } = boot(context, ['2']);
    put(join(root, 'proc/asound/card30/pcm0c/info'), 'subdevices_count: 1\nsubdevices_avail: 0\n');
    await expect(deviceIdOf(FRONT, 'audioinput', system)).rejects.toThrow('already in use');
  });

  test('ALSA is sent to the card in the socket, whatever its number, and to no other', async (context) => {
    needs(context, ...RIG_TOOLS);
    const rig = await startSoundRig();
    context.onTestFinished(() => rig.close());
    const script = `
      import { deviceIdOf } from './src-main/audio/card/device-names.ts';
      import { linuxSoundCards } from './src-main/system/linux-sound-cards.ts';
      import { readFileSync } from 'node:fs';
      const [root, name] = process.argv.slice(1);
      const sinkId = await deviceIdOf(name, 'audiooutput', { soundCards: linuxSoundCards(root) });
      console.log(readFileSync(process.env.ALSA_CONFIG_PATH, 'utf8'));
      const { AudioContext } = await import('node-web-audio-api');
      try { new AudioContext({ sinkId }); } catch (error) { console.log(error.message); }
      process.exit();`;
    async function open({ root }) {
      const args = ['--input-type=module', '-e', script, root, HUB];
      const options = { cwd: ROOT, env: { ...process.env, ...rig.env } };
      const { stdout, stderr } = await promisify(execFile)(process.execPath, args, options);
      // ALSA understands its settings and finds no such card, though the default one would open.
      expect([stdout, stderr]).toEqual([expect.stringContaining('DeviceUnavailable'), '']);
      return /card (\d+)/.exec(stdout)[1];
    }
    const boots = [boot(context, ['2', '4.1']), boot(context, ['4.1', '2'], 3)];
    expect(await Promise.all(boots.map(open))).toEqual(['31', '30']);
  });

  test("EAS+ cannot reach the station's own card by its other name", () => {
    const clashes = [CODEC, FRONT, BUILT_IN].map((name) => analogClash(name, HUB, linux) !== null);
    expect(clashes).toEqual([true, false, false]);
  });
});

describe('on Windows', () => {
  const [FIRST, SECOND] = ['Speakers (USB Audio CODEC)', 'Speakers (2- USB Audio CODEC)'];
  const [AIR, CUE] = [`${FIRST} #8f900ea9`, `${FIRST} #1273e398`];
  const labelOf = (name) => `${name} [Speaker] via USB`;
  const LABELS = [FIRST, SECOND].map(labelOf);

  /** PowerShell's answer, after a boot that gave the two cards these names. */
  function boot(context, air, cue) {
    const id = (flow, mark) =>
      `SWD\\MMDEVAPI\\{0.0.${flow}.00000000}.{${mark}-A61C-42C4-8512-3BB9}`;
    const endpoints = [
      { id: id(0, '8F900EA9'), name: air },
      { id: id(0, '1273E398'), name: cue },
      { id: id(1, '5FCDD824'), name: 'Línea (2- USB Audio CODEC)' },
    ].filter(({ name }) => name);
    const root = scratch(context);
    const script = `#!/bin/sh\ncat <<'END'\n${JSON.stringify(endpoints)}\nEND\n`;
    put(join(root, 'System32/WindowsPowerShell/v1.0/powershell.exe'), script, { mode: 0o755 });
    vi.stubEnv('SystemRoot', root);
  }
  const open = (name, labels) => deviceIdOf(name, 'audiooutput', windows, enumerating(labels));

  test('a fixed name follows its card when the numbers change places', async (context) => {
    boot(context, FIRST, SECOND);
    const other = 'Monitor (HD Audio) via S/PDIF';
    expect(await outputsOf(windows, [...LABELS, other]).choices()).toEqual([AIR, CUE, other]);
    expect([await open(AIR, LABELS), await open(CUE, LABELS)]).toEqual(['0', '1']);
    boot(context, SECOND, FIRST);
    expect([await open(AIR, LABELS), await open(CUE, LABELS)]).toEqual(['1', '0']);
    const input = enumerating(['Línea (2- USB Audio CODEC) via Line']);
    expect(
      await deviceIdOf('Línea (USB Audio CODEC) #5fcdd824', 'audioinput', windows, input),
    ).toBe('0');
  });

  test('the twin never stands in, not even under the very same name', async (context) => {
    boot(context, null, FIRST);
    await expect(open(AIR, [LABELS[0]])).rejects.toThrow('no output has that name');
    boot(context, FIRST, FIRST);
    await expect(open(AIR, [LABELS[0], LABELS[0]])).rejects.toThrow('rename one');
  });

  test('a label opens its card without PowerShell, and is warned of', async (context) => {
    vi.stubEnv('SystemRoot', scratch(context));
    expect(await open(LABELS[1], LABELS)).toBe('1');
    expect(await outputsOf(windows, LABELS).choices()).toEqual(LABELS);
    expect(await outputsOf(windows, LABELS).doubtAbout(LABELS[1])).toContain('Rename each');
    await expect(open(AIR, LABELS)).rejects.toThrow('does not list its sound cards (ENOENT)');
  });
});

test('on macOS the station warns of twins until each has an Aggregate Device', async () => {
  vi.useFakeTimers();
  const CODEC = 'USB Audio CODEC';
  const labels = [CODEC];
  const using = (output, device) =>
    configure({ audio: { output }, monitors: [{ type: 'card', device }] }, '.').settings;
  let settings = using(CODEC, CODEC);
  const health = new HealthBoard(Date.now);
  const open = (direction) => new Inventory(direction, macos, async () => labels);
  const watch = watchTwinCards(
    () => settings,
    health,
    (now) => findTwinCards(now, open),
  );
  await vi.advanceTimersByTimeAsync(1);
  expect(health.parts).toEqual([]);

  labels.push(CODEC, 'Air via Aggregate', 'LP-1 via Aggregate');
  await vi.advanceTimersByTimeAsync(15 * 60_000);
  const message = expect.stringMatching(/the output "USB.*Aggregate Device.*the input "USB/);
  expect(health.parts).toMatchObject([{ name: 'Sound card names', state: 'warning', message }]);

  settings = using('Air via Aggregate', 'LP-1 via Aggregate');
  await watch.look();
  watch.stop();
  expect(health.parts).toEqual([]);
});

test('on a Windows that lacks the C++ runtime, the audio library is said to need it', async () => {
  const missing = new Error('The specified module could not be found.\r\nC:\\audio.node');
  const load = () => Promise.reject(Object.assign(missing, { code: 'ERR_DLOPEN_FAILED' }));
  await expect(loadAudioLibrary(load, systemOf('win32'))).rejects.toThrow(
    /needs Microsoft's Visual C\+\+ Redistributable, does not load: The specified module/,
  );
});
