// The voices of Windows and macOS.
import { join } from 'node:path';
import { baseLanguage } from '../../same/language.ts';
import type { Call, SystemVoice } from '../../system/speech.ts';
import type { System } from '../../system/system.ts';
import { unlessAborted, within } from '../../system/wait.ts';
import { causeOf, quote } from '../../text/words.ts';
import { runCommand } from './command-speaker.ts';
import { inTemporaryFolder, readSpoken, type Speaker } from './speaker.ts';

/** PowerShell is slow to start on a computer that has just booted. */
const LIST_MS = 30_000;
/** Each voice that is tried takes time from the next. */
const MAX_CHOICES = 2;
/** After a voice of the text's own country, these are the ones that listeners are used to. */
const NEARBY = /-(US|CA|MX|419)$/i;

/** Best first, and never one of another language. */
export function voicesFor(language: string, voices: readonly SystemVoice[]): SystemVoice[] {
  const tag = language.replaceAll('_', '-').toLowerCase();
  const rank = (voice: SystemVoice) =>
    voice.language.toLowerCase() === tag ? 2 : Number(NEARBY.test(voice.language));
  return voices
    .filter((voice) => voice.isClear && baseLanguage(voice.language) === baseLanguage(language))
    .sort((a, b) => rank(b) - rank(a));
}

/** "Paulina" also finds "Paulina (Enhanced)", and then the language chooses among several. */
function voiceCalled(name: string, language: string, voices: readonly SystemVoice[]) {
  const fold = (text: string) => text.normalize('NFC').toLowerCase();
  const isLonger = (voice: SystemVoice) =>
    fold(voice.name).startsWith(`${fold(name)} `) &&
    baseLanguage(voice.language) === baseLanguage(language);
  return voices.find((voice) => fold(voice.name) === fold(name)) ?? voices.find(isLonger);
}

export class SystemVoices {
  readonly #system: System;
  readonly #cwd: string;
  #listing: Promise<SystemVoice[]> | null = null;

  constructor(system: System, cwd: string) {
    this.#system = system;
    this.#cwd = cwd;
  }

  /** Asked for once, unless that fails. */
  list(): Promise<SystemVoice[]> {
    const { speech } = this.#system;
    if (!speech) return Promise.resolve([]);
    this.#listing ??= this.#run(speech.list(), AbortSignal.timeout(LIST_MS))
      .then((output) => speech.voicesIn(output.toString()))
      .catch((error: unknown) => {
        this.#listing = null;
        throw new Error(`the system's voices cannot be listed: ${causeOf(error)}`);
      });
    return this.#listing;
  }

  named(name: string, language: string): Speaker {
    return this.#speaker(name, (voices) => {
      const voice = voiceCalled(name, language, voices);
      const others = voicesFor(language, voices).map((each) => quote(each.name));
      const choice = others.length > 0 ? `, but has ${others.join(', ')}` : '';
      return voice ?? `${this.#system.name} has no voice of that name${choice}`;
    });
  }

  /** If the list is late or cannot be had, one speaker that waits for it, and fails with the cause. */
  async bestFor(language: string, waitMs: number): Promise<Speaker[]> {
    const voices = await within(waitMs, this.list()).catch(() => undefined);
    if (voices) {
      const best = voicesFor(language, voices).slice(0, MAX_CHOICES);
      return best.map((voice) => this.#speaker(voice.name, () => voice));
    }
    const choose = (late: readonly SystemVoice[]) =>
      voicesFor(language, late)[0] ?? `it has none for ${quote(language)}`;
    return [this.#speaker(`of ${this.#system.name}`, choose)];
  }

  #run({ command, input }: Call, signal: AbortSignal): Promise<Buffer> {
    return runCommand(command, input, this.#cwd, signal);
  }

  /** `choose` gives the voice, or why there is none. */
  #speaker(name: string, choose: (voices: readonly SystemVoice[]) => SystemVoice | string) {
    const { speech } = this.#system;
    const speak: Speaker['speak'] = async (text, speed, signal) => {
      if (!speech) throw new Error(`${this.#system.name} has no system voices`);
      const voice = choose(await unlessAborted(signal, this.list()));
      if (typeof voice === 'string') throw new Error(voice);
      return inTemporaryFolder(async (folder) => {
        const wav = join(folder, 'speech.wav');
        await this.#run(speech.speak(voice, text, speed, wav), signal);
        return readSpoken(wav);
      });
    };
    return { name, canHurry: true, speak };
  }
}
