// From a sound card's name in the settings to the card. A name is the audio library's label, or a
// fixed name, which the system keeps with one card among several of a model.
import type { Direction, Enumerate } from '../../system/sound-cards.ts';
import { THIS_SYSTEM } from '../../system/system.ts';
import { loadAudioLibrary } from './library.ts';

/** ALSA offers a device that throws audio away. An alert sent there would be logged as aired. */
const DISCARDING_DEVICE = /^Discard all samples/;

export function isSameName(a: string, b: string): boolean {
  return a.trim().toLowerCase() === b.trim().toLowerCase();
}

/** Two fixed names are two cards, but a label may mean any card of its model. */
export function mayBeOneCard(a: string, b: string, { soundCards } = THIS_SYSTEM): boolean {
  if (soundCards.isFixedName(a) === soundCards.isFixedName(b)) return isSameName(a, b);
  return isSameName(soundCards.modelOf(a), soundCards.modelOf(b));
}

/** Loads the library, so only for a process that holds a card. */
export async function libraryDevices(direction: Direction): ReturnType<Enumerate> {
  const { mediaDevices } = await loadAudioLibrary();
  return (await mediaDevices.enumerateDevices())
    .filter(({ kind, label }) => kind === direction && !DISCARDING_DEVICE.test(label))
    .map(({ label, deviceId }) => ({ label: label.trim(), deviceId }));
}

/** A label that fits several cards gives the first, and the station warns of it. */
export async function deviceIdOf(
  name: string,
  direction: Direction,
  { soundCards } = THIS_SYSTEM,
  enumerate: Enumerate = () => libraryDevices(direction),
): Promise<string> {
  if (isSameName(name, 'default')) return '';
  const fixed = soundCards.isFixedName(name) ? await soundCards.fixedNames(direction) : [];
  const card = fixed.find((each) => isSameName(each.name, name));
  if (card) return card.select(enumerate);
  const devices = await enumerate();
  const device = devices.find(({ label }) => isSameName(label, name));
  if (device) return device.deviceId;
  const all = new Set([...fixed.map((each) => each.name), ...devices.map(({ label }) => label)]);
  const names = [...all].map((each) => `"${each}"`).join(', ');
  const what = direction === 'audioinput' ? 'input' : 'output';
  throw new Error(`no ${what} has that name (${names ? `there are ${names}` : 'there are none'})`);
}

/** Why `output` may be where the station's activations go; null if it surely is not. */
export function analogClash(output: string, analog: string, system = THIS_SYSTEM): string | null {
  const [ours, theirs] = [output, analog].map((name) => name.trim().toLowerCase());
  if (ours === 'none') return null;
  if (ours === theirs) return "it is the station's own audio.output";
  if (mayBeOneCard(output, analog, system)) return "it may be the station's own audio.output";
  return ours === 'default' || theirs === 'default'
    ? '"default" could be any card, so both it and audio.output must name theirs'
    : null;
}
