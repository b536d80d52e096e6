// The voices of Windows and macOS, with shell scripts in the place of PowerShell and `say`.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { audioSettings } from '../../src-main/audio/settings.ts';
import { speakerFinder } from '../../src-main/audio/speech/speakers.ts';
import { voicesFor } from '../../src-main/audio/speech/system-speaker.ts';
import { checkVoices } from '../../src-main/station/doctor/sound.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { linux } from '../../src-main/system/linux.ts';
import { macos } from '../../src-main/system/macos.ts';
import { windows } from '../../src-main/system/windows.ts';
import { toneWav } from '../audio/fixtures.ts';
import { scratch } from '../support/scratch.ts';

vi.mock('../../src-main/system/system.ts', async () => ({
  THIS_SYSTEM: (await import('../../src-main/system/windows.ts')).windows,
}));
afterEach(() => vi.unstubAllEnvs());

const WINDOWS_LIST = JSON.stringify([
  { name: 'Microsoft Zira Desktop', language: 'en-US', engine: 'sapi' },
  { name: 'Microsoft Helena Desktop', language: 'es-ES', engine: 'sapi' },
  { name: 'Microsoft Hortense Desktop', language: 'fr-FR', engine: 'sapi' },
  { name: 'Microsoft Raul', language: 'es-MX', engine: 'onecore' },
  { name: 'Microsoft Caroline', language: 'fr-CA', engine: 'onecore' },
]);

const MAC_LIST = `Albert              en_US    # Hello! My name is Albert.
Amélie              fr_CA    # Bonjour! Je m’appelle Amélie.
Bulles              en_US    # Hello! My name is Bubbles.
Daniel              en_GB    # Hello! My name is Daniel.
Eddy (Spanish (Mexico)) es_MX    # ¡Hola! Me llamo Eddy.
Majed               ar_001   # مرحبًا! اسمي ماجد.
Mónica              es_ES    # ¡Hola! Me llamo Mónica.
Paulina (Enhanced)  es_MX    # ¡Hola! Me llamo Paulina.
Samantha            en_US    # Hello! My name is Samantha.
`;

const STAND_IN = String.raw`#!/bin/sh
case "$*" in *GetInstalledVoices* | '-v ?') exec cat "$SystemRoot/list" ;; esac
printf '%s\n' "$@" > "$SystemRoot/arguments"
wav=$(tee "$SystemRoot/input" | sed -n 's/.*"wav":"\([^"]*\)".*/\1/p')
[ -n "$wav" ] || wav=$6
cp "$SystemRoot/tone.wav" "$wav"
`;

function install(context, list) {
  const root = scratch(context);
  for (const program of ['System32/WindowsPowerShell/v1.0/powershell.exe', 'say']) {
    mkdirSync(dirname(join(root, program)), { recursive: true });
    writeFileSync(join(root, program), STAND_IN, { mode: 0o755 });
  }
  const setList = (text) => writeFileSync(join(root, 'list'), text);
  setList(list);
  writeFileSync(join(root, 'tone.wav'), toneWav(2));
  vi.stubEnv('SystemRoot', root);
  vi.stubEnv('PATH', root + delimiter + process.env.PATH);
  return { setList, given: (name) => readFileSync(join(root, name), 'utf8') };
}

const finder = (system, settings = {}) => speakerFinder(audioSettings.parse(settings), '.', system);
const say = (speaker, text, speed = 1) => speaker.speak(text, speed, new AbortController().signal);

test.for([
  ['Windows', 'es-ES', ['Microsoft Helena Desktop', 'Microsoft Raul']],
  ['Windows', 'es-US', ['Microsoft Raul', 'Microsoft Helena Desktop']],
  ['Windows', 'fr_fr', ['Microsoft Hortense Desktop', 'Microsoft Caroline']],
  ['Windows', 'en-CA', ['Microsoft Zira Desktop']],
  ['Windows', 'vi', []],
  ['macOS', 'en-US', ['Samantha', 'Daniel']],
  ['macOS', 'sp-US', ['Paulina (Enhanced)', 'Mónica']],
  ['macOS', 'fr-CA', ['Amélie']],
  ['macOS', 'ar', ['Majed']],
])('on %s, %s is read by %j', ([system, language, names]) => {
  const voices =
    system === 'macOS' ? macos.speech.voicesIn(MAC_LIST) : windows.speech.voicesIn(WINDOWS_LIST);
  expect(voicesFor(language, voices).map(({ name }) => name)).toEqual(names);
});

test('Windows gets the text as ASCII data, and never in the script', async (context) => {
  const { given } = install(context, WINDOWS_LIST);
  const text = `¡Atención, niños! '); exit; $(x) "😀"`;
  const scripts = [];
  for (const [speaker, rate] of (await finder(windows)('es-US')).map((s, i) => [s, [1.5, 4][i]])) {
    expect(Buffer.from(await say(speaker, text, 1.5)).equals(toneWav(2))).toBe(true);
    expect(given('input')).toMatch(/^[ -~]+$/);
    expect(JSON.parse(given('input'))).toMatchObject({ voice: speaker.name, text, rate });
    const [script, ...flags] = given('arguments').trim().split('\n').reverse();
    expect(flags).toEqual(['-Command', '-NonInteractive', '-NoProfile']);
    expect(script).not.toMatch(/Atenci|Microsoft [A-Z]|"/);
    scripts.push(/SynthesizeTextToStreamAsync|SetOutputToWaveFile/.exec(script)[0]);
  }
  expect(scripts).toEqual(['SynthesizeTextToStreamAsync', 'SetOutputToWaveFile']);
});

test('macOS gets the text as UTF-8 input, with nothing in it to obey', async (context) => {
  const { given } = install(context, MAC_LIST);
  const [speaker] = await finder(macos)('fr-CA');
  await say(speaker, '-o Évacuez [[volm 0]]', 1.2);
  expect(given('input')).toBe('-o Évacuez   volm 0  \n');
  expect(given('arguments')).toMatch(/^-v\nAmélie\n-r\n210\n-o\n.*\n-f\n-\n$/s);
});

test.for([
  ['paulina', 'Paulina (Enhanced)'],
  ['Mo\u0301nica', 'Mónica'],
  ['Eddy (Spanish (Mexico))', 'Eddy (Spanish (Mexico))'],
])('the voice that the settings call %s comes first', async ([system, name], context) => {
  const { given } = install(context, MAC_LIST);
  const [first] = await finder(macos, { voices: [{ language: 'es', system }] })('es-US');
  await say(first, 'Hola');
  expect(given('arguments').split('\n')[1]).toBe(name);
});

test('a voice that is not there fails with the names of those that are', async (context) => {
  install(context, MAC_LIST);
  const settings = { findVoices: false, voices: [{ language: 'fr', system: 'Thomas' }] };
  const [onMac, ...others] = await finder(macos, settings)('fr');
  expect(others).toEqual([]);
  await expect(say(onMac, 'Oui')).rejects.toThrow('no voice of that name, but has "Amélie"');
  const [onLinux] = await finder(linux, settings)('fr');
  await expect(say(onLinux, 'Oui')).rejects.toThrow('Linux has no system voices');
  expect(await finder(linux)('fr')).toEqual([]);
});

test('a list that cannot be had is a noted failure, and is asked for again', async (context) => {
  const { setList } = install(context, 'Access is denied.');
  const find = finder(windows);
  await expect(say((await find('fr-CA'))[0], 'Oui')).rejects.toThrow('cannot be listed');
  setList(WINDOWS_LIST);
  await say((await find('fr-CA'))[0], 'Oui');
  expect((await find('fr-CA'))[0].name).toBe('Microsoft Caroline');
});

test('the doctor says which voice each language gets', async (context) => {
  install(context, WINDOWS_LIST);
  const configuration = configure({ station: { languages: ['es-US', 'de'] } }, scratch(context));
  expect((await checkVoices({ configuration })).map(({ message }) => message)).toEqual([
    'It speaks, in the voice Microsoft Raul.',
    'It speaks, in the built-in voice.',
  ]);
});
