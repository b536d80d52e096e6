// The app as electron-builder packs it. Electron's binary is not to be had, so Node takes its
// place: under the app's name, saying that it is Electron, and as strict about buffers.
import { execFile } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { unpacked } from '../../src-main/system/resources.ts';
import { freshXml } from '../support/cap.ts';
import { distinct, multimon, pipeThrough } from '../support/multimon.ts';
import { CORPUS, needs, ROOT } from '../support/needs.ts';
import { preloadFrom } from '../support/preload.ts';
import { scratch } from '../support/scratch.ts';
import { RIG_TOOLS, startSoundRig } from '../support/sound-rig.ts';
import { jsonLines, newStation, until } from '../support/tocsin.ts';

const run = promisify(execFile);

/** Gives the `resources` folder. */
async function pack(folder) {
  mkdirSync(join(folder, 'electron', 'resources'), { recursive: true });
  copyFileSync(process.execPath, join(folder, 'electron', 'electron'));
  await run(
    join(ROOT, 'node_modules', '.bin', 'electron-builder'),
    [
      ...['--dir', '--linux', '--x64'],
      `-c.electronDist=${join(folder, 'electron')}`,
      `-c.directories.output=${join(folder, 'Program Files')}`,
    ],
    { cwd: ROOT, env: { ...process.env, NO_UPDATE_NOTIFIER: '1' } },
  );
  return join(folder, 'Program Files', 'linux-unpacked', 'resources');
}

/** Every process and worker gets it. One that is not told to be Node would open the app instead. */
function asElectron(folder) {
  const preload = join(folder, 'as-electron.cjs');
  writeFileSync(
    preload,
    "process.versions.electron = '45.0.0';\nif (!process.env.ELECTRON_RUN_AS_NODE) process.exit(70);",
  );
  return {
    NODE_OPTIONS: `--require ${preload}`,
    LD_PRELOAD: preloadFrom(join(import.meta.dirname, 'no-external-buffers.c'), folder),
    // No other Node is at hand.
    PATH: '/usr/bin:/bin',
  };
}

test("the shell, which runs from the archive, finds the engine's real files", () => {
  expect(unpacked('C:\\Tocsin\\resources\\app.asar\\dist\\main.js')).toBe(
    'C:\\Tocsin\\resources\\app.asar.unpacked\\dist\\main.js',
  );
  expect(unpacked('/opt/my-app.asar/app.asar/dist')).toBe(
    '/opt/my-app.asar/app.asar.unpacked/dist',
  );
  expect(unpacked('/opt/app.asar.unpacked/dist')).toBe('/opt/app.asar.unpacked/dist');
});

test('the packed app airs an alert with speech, and hears it back', async (context) => {
  needs(context, ...RIG_TOOLS, 'gcc', 'sox', 'multimon-ng', 'corpus');
  const folder = scratch(context);
  const resources = await pack(folder);
  const app = join(resources, 'app.asar.unpacked');
  const command = join(resources, 'bin', 'tocsin');
  const env = asElectron(folder);
  const tocsin = async (...args) => (await run(command, args, { env })).stdout;

  const { main } = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'));
  expect(readFileSync(join(app, main), 'utf8')).toContain("from 'electron'");
  expect(readFileSync(join(app, 'resources/icons/icon.png')).length).toBeGreaterThan(0);
  expect(readFileSync(`${command}.cmd`, 'utf8')).toContain('set ELECTRON_RUN_AS_NODE=1');

  // The shell's own module, as packed, finds its catalogue.
  const inFrench = `
    const electron = "data:text/javascript,export const app = { getLocale: () => 'fr-CA' }";
    (await import('node:module')).registerHooks({
      resolve: (name, from, next) => next(name === 'electron' ? electron : name, from),
    });
    console.log((await import('./dist/src-main/desktop/i18n.js')).t('Quit'));`;
  expect((await run(process.execPath, ['-e', inFrench], { cwd: app })).stdout).toBe('Quitter\n');

  const rig = await startSoundRig();
  context.onTestFinished(rig.close);
  const air = await rig.record();
  const station = newStation(context, {
    audio: { output: 'default', findVoices: false },
    monitors: [{ type: 'card', name: 'Loop', device: 'air.monitor' }],
  });
  await station.start({ command: [command], env: { ...env, ...rig.env } });
  expect(await (await fetch(station.address)).text()).toContain('/assets/');
  station.drop('tornado.xml', freshXml({ description: 'Take cover.' }));
  const message = await until(async () => {
    const part = (await station.view()).onAir?.parts.at(-1);
    return part?.kind === 'message' && Date.now() - part.startedAt > 3000 && part;
  }, 'three seconds of the message');
  await station.request('POST', '/api/alerts/1/abort');
  const { audio, header, reason, at } = await station.logged({ kind: 'air-end' });
  expect(reason).toBe('An operator aborted it.');
  await station.logged({ kind: 'received', source: 'Loop' });
  expect(station.log({ kind: 'fault' })).toEqual([]);
  await tocsin('stop', '--data', station.dataDir);
  expect(distinct(await multimon(await air.stop()))).toEqual([header, 'NNNN']);

  // Speech, unlike silence or a tone, is loud at some moments and not at others.
  const from = (message.startedAt - Date.parse(station.log({ kind: 'air-start' })[0].at)) / 1000;
  const raw = ['-t', 's16', '-r', '8000', '-c', '1', '-', 'trim', `${from + 0.5}`, '2'];
  const voice = await pipeThrough('sox', [audio, ...raw]);
  const peaks = Array.from({ length: voice.length / 320 }, (_, block) =>
    Math.max(...Array.from({ length: 160 }, (_, i) => voice.readInt16LE(320 * block + 2 * i))),
  );
  expect(Math.max(...peaks)).toBeGreaterThan(3000);
  expect(Math.min(...peaks)).toBeLessThan(1000);

  // The rest of what is native, WebAssembly, or a worker.
  const mp3 = join(CORPUS, 'audio', 'weekly-test-stream.mp3');
  expect(jsonLines(await tocsin('decode', mp3, '--json'))[0].header).toContain('-RWT-');
  const day = new Date(at).toLocaleDateString('en-CA', { timeZone: 'America/Chicago' });
  const pdf = join(folder, 'log.pdf');
  await tocsin('report', '--data', station.dataDir, '--from', day, '--to', day, '--out', pdf);
  expect(readFileSync(pdf, 'latin1')).toMatch(/^%PDF/);
  const imports = "await import('serialport'); await import('koffi'); console.log('loaded')";
  const options = { cwd: app, env: { ...env, ELECTRON_RUN_AS_NODE: '1' } };
  const program = join(resources, '..', 'tocsin');
  expect((await run(program, ['-e', imports], options)).stdout).toBe('loaded\n');
  const install = ['service', 'install', '--dry-run', '--data', station.dataDir];
  expect(await tocsin(...install)).toContain(`ExecStart="${program}" "${app}/dist/`);
}, 300_000);
