// What the crawl page is told: one language of one alert at a time.
import { fitCharacters } from '../../kit/charset.ts';
import type { ShownAlert } from '../rotation.ts';

/** About as many as a 16:9 picture holds. The last of them must still cross it. */
const SCREEN_CHARACTERS = 70;
/** So that the last word has left before the next crawl replaces it. */
const GAP_MS = 500;

export interface Crawl {
  readonly text: string;
  readonly language: string;
  /** White on scarlet, or black on yellow. */
  readonly look: 'alert' | 'information';
  /** The alert whose picture goes with it. */
  readonly picture: number | null;
  /** From the first letter's entry to the last one's exit. */
  readonly travelMs: number;
  readonly ms: number;
}

export function crawlsOf({ id, texts, severity, hasPicture }: ShownAlert, speed: number): Crawl[] {
  return texts.map(({ language, text: given }) => {
    const text = fitCharacters(given, () => true);
    const travelMs = Math.round(((text.length + SCREEN_CHARACTERS) / speed) * 1000);
    const look = severity === 'warning' ? 'alert' : 'information';
    return {
      text,
      language,
      look,
      picture: hasPicture ? id : null,
      travelMs,
      ms: travelMs + GAP_MS,
    };
  });
}

/** A server-sent event. */
export function encodeEvent(crawl: Crawl | null, elapsedMs: number): string {
  return `data: ${JSON.stringify(crawl && { ...crawl, elapsedMs })}\n\n`;
}
