// The built-in voice: eSpeak NG, which needs no system package.
import { baseLanguage } from '../../same/language.ts';
import { quote } from '../../text/words.ts';
import type { Pcm } from '../signal/samples.ts';

interface Synthesizer {
  set_voice(name: string): number;
  set_rate(wordsPerMinute: number): void;
  get_samplerate(): number;
  synthesize(text: string, onAudio: (samples: Int16Array) => boolean): void;
  synthesize_ipa(text: string): { ipa: string };
}

type Package = { default(): Promise<{ eSpeakNGWorker: new () => Synthesizer }> };

/** The package has no types, so its name is kept from the compiler. */
const PACKAGE: string = '@echogarden/espeak-ng-emscripten';
const WORDS_PER_MINUTE = 160;
/** No alert text comes near this, even read digit by digit. */
const MAX_SECONDS = 900;

/** Where the voice's name is not the language's, or North America has its own. */
const VOICES: Readonly<Record<string, string>> = {
  en: 'en-us',
  es: 'es-419',
  zh: 'cmn',
  no: 'nb',
  eng: 'en-us',
  spa: 'es-419',
  fra: 'fr',
};

let loading: Promise<Synthesizer> | undefined;

async function synthesizerFor(language: string): Promise<Synthesizer> {
  loading ??= import(PACKAGE).then(
    async (espeak: Package) => new (await espeak.default()).eSpeakNGWorker(),
  );
  const synthesizer = await loading;
  const base = baseLanguage(language);
  if (!/^[a-z]{2,3}$/.test(base) || synthesizer.set_voice(VOICES[base] ?? base) !== 0) {
    throw new Error(`there is no voice for ${quote(language)}`);
  }
  return synthesizer;
}

/** The engine reads SSML, so the text must have been through `pronounce`. */
export async function speak(text: string, language: string, speed: number): Promise<Pcm> {
  const synthesizer = await synthesizerFor(language);
  const rate = synthesizer.get_samplerate();
  const pieces: Int16Array[] = [];
  let length = 0;
  synthesizer.set_rate(Math.round(WORDS_PER_MINUTE * speed));
  synthesizer.synthesize(text, (piece) => {
    pieces.push(piece);
    length += piece.length;
    return length > MAX_SECONDS * rate;
  });
  const samples = new Float32Array(length);
  let at = 0;
  for (const piece of pieces) for (const sample of piece) samples[at++] = sample / 2 ** 15;
  return { samples, rate };
}

/** What the voice would say, in the International Phonetic Alphabet. */
export async function phonemes(text: string, language: string): Promise<string> {
  return (await synthesizerFor(language)).synthesize_ipa(text).ipa;
}
