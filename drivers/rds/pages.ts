// An alert's words as pages of RadioText.
import type { DeviceAlert } from '../contract.ts';
import { splitAtWords } from '../kit/split.ts';

export const RADIOTEXT_LENGTH = 64;
const AMBER_EVENTS = /^(CAE|amber)$/i;
const MAX_VEHICLE_LENGTH = 3 * RADIOTEXT_LENGTH;

/** Where a sentence starts to speak of the vehicle, the surest first. */
const VEHICLE_CLUES = [
  /\b(?:vehicle|veh[ií]culo|v[ée]hicule)(?:\(s\)|s)?\s*:/i,
  /\b(?:driving|travell?ing in|conduciendo|conduce|au volant)\b/i,
  /\b(?:vehicle|veh[ií]culo|v[ée]hicule)\s+(?:is|es|est|description)\b/i,
];
const PLATE = /\b(?:plates?|licen[cs]e|tags?|placas?|matr[ií]cula|plaque|immatricul\S+)(?!\w)/i;
/** A full stop, but not that of an abbreviation which a plate's number follows. */
const SENTENCE_END = /(?<!\b(?:no|lic|reg|[a-z]))(?<=.)[.!?]\s+/i;

/** Cut between words, where there are words. */
export function pagesOf(text: string): string[] {
  return splitAtWords(text, RADIOTEXT_LENGTH);
}

/** EAS+ writes the vehicle as tags inside the instruction. */
function taggedVehicle(text: string): string | null {
  const tag = (name: string) => new RegExp(`<${name}>\\s*([^<]*)`, 'i').exec(text)?.[1]?.trim();
  const id = tag('vehicleID');
  return id ? `${tag('vehicleState') ?? ''} ${id}`.trim() : null;
}

function describedVehicle(text: string): string | null {
  const sentences = text.split(SENTENCE_END);
  const plate = sentences.find((sentence) => PLATE.test(sentence) && /\d/.test(sentence));
  for (const clue of VEHICLE_CLUES) {
    const sentence = sentences.find((each) => clue.test(each));
    if (!sentence) continue;
    const vehicle = sentence.slice(sentence.search(clue));
    return plate && plate !== sentence ? `${vehicle}. ${plate}` : vehicle;
  }
  return plate ?? null;
}

/** Empty unless it is an AMBER alert that names a vehicle. */
export function vehiclePages({ event, texts }: DeviceAlert, fit: (text: string) => string) {
  if (!AMBER_EVENTS.test(event)) return [];
  const found = texts
    .map(({ text }) => taggedVehicle(text) ?? describedVehicle(text))
    .find(Boolean);
  if (!found) return [];
  const vehicle = fit(found.slice(0, MAX_VEHICLE_LENGTH));
  const labelled = pagesOf(`AMBER ${vehicle}`);
  const bare = pagesOf(vehicle);
  // EAS+: where the text is too long, the word AMBER goes first.
  return labelled.length > bare.length ? bare : labelled;
}

/** The event's name leads, since a short alert ends before many pages have shown. */
export function alertPages(
  alert: DeviceAlert,
  language: string | null,
  fit: (text: string) => string,
) {
  const [primary] = alert.texts;
  const chosen = alert.texts.find((text) => text.language === language) ?? primary;
  const words = (chosen?.text ?? '').replace(/<\/?vehicle\w*>/gi, ' ');
  const text = chosen === primary ? `${alert.eventName}: ${words}` : words;
  return [...pagesOf(fit(text)), ...vehiclePages(alert, fit)];
}
