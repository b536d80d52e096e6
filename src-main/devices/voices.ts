// The alerts' voices as files, for the devices that hand them on. Each is made once.
import type { AudioRenderer } from '../audio/renderer.ts';
import { speechOnly } from '../translate/alert.ts';
import type { Aired } from './state.ts';

const VOICES_KEPT = 4;

export class Voices {
  readonly #renderer: () => Pick<AudioRenderer, 'renderMessage'>;
  readonly #kept = new Map<string, Promise<Uint8Array | null>>();

  constructor(renderer: () => Pick<AudioRenderer, 'renderMessage'>) {
    this.#renderer = renderer;
  }

  async speak(text: string, language: string): Promise<Uint8Array | null> {
    return this.#renderer()
      .renderMessage(speechOnly(language, text))
      .then(
        ({ wav }) => wav,
        () => null,
      );
  }

  async of({ id, alert }: Aired, language: string): Promise<Uint8Array | null> {
    const voice = alert.audio.voices.find((each) => each.language === language);
    if (!voice) return null;
    const key = `${id} ${language}`;
    const plan = { ...alert.audio, voices: [voice] };
    const wav =
      this.#kept.get(key) ??
      this.#renderer()
        .renderMessage(plan)
        .then(
          (rendering) => rendering.wav,
          () => {
            this.#kept.delete(key);
            return null;
          },
        );
    this.#kept.set(key, wav);
    for (const old of [...this.#kept.keys()].slice(0, -VOICES_KEPT)) this.#kept.delete(old);
    return wav;
  }
}
