// Where the desk's own sounds go. They must never reach the air, so on the station's computer
// there are none until someone has named a speaker that is not the air output.
import { useSyncExternalStore } from 'react';
import { isRemote } from '../engine/session.ts';
import { t } from '../i18n/t.ts';

interface Choice {
  readonly deviceId: string;
  /** The air output at the time. If that changes, the choice must be made again. */
  readonly airOutput: string;
}

const KEY = 'desk speaker';
const isAnotherComputer = isRemote && !/^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);

/** The device's ID, empty for the system's default; null if there is no safe one. */
export function safeSpeaker(airOutput: string): string | null {
  const choice = JSON.parse(localStorage.getItem(KEY) ?? 'null') as Choice | null;
  if (choice?.airOutput === airOutput) return choice.deviceId;
  return airOutput === 'none' || isAnotherComputer ? '' : null;
}

export function chooseSpeaker(choice: Choice): void {
  localStorage.setItem(KEY, JSON.stringify(choice));
  window.dispatchEvent(new Event(KEY));
}

function subscribe(onChange: () => void): () => void {
  window.addEventListener(KEY, onChange);
  return () => window.removeEventListener(KEY, onChange);
}

export function useSpeaker(airOutput: string): string | null {
  return useSyncExternalStore(subscribe, () => safeSpeaker(airOutput));
}

/** Every output but the air's. A browser names them only once the microphone has been allowed. */
export async function offAirSpeakers(airOutput: string): Promise<MediaDeviceInfo[]> {
  const microphone = await navigator.mediaDevices.getUserMedia({ audio: true }).catch(() => null);
  const outputs = (await navigator.mediaDevices.enumerateDevices()).filter(
    ({ kind }) => kind === 'audiooutput',
  );
  for (const track of microphone?.getTracks() ?? []) track.stop();
  const isAir = ({ deviceId, label }: MediaDeviceInfo) =>
    airOutput === 'default'
      ? deviceId === 'default'
      : label.toLowerCase().includes(airOutput.toLowerCase());
  const airGroups = outputs.filter(isAir).map(({ groupId }) => groupId);
  // These two follow the system's choice, which can move to the air card unnoticed.
  const isAlias = (deviceId: string) => ['', 'default', 'communications'].includes(deviceId);
  return outputs.filter(
    ({ deviceId, groupId }) => !isAlias(deviceId) && !airGroups.includes(groupId),
  );
}

/** Resolves when it has ended or was stopped. A speaker that has gone is an error, never another speaker. */
export async function play(
  sound: Blob,
  speaker: string | null,
  signal?: AbortSignal,
): Promise<void> {
  if (speaker === null)
    throw new Error(t('Choose a desk speaker first, so that this cannot go on the air.'));
  const audio = new Audio(URL.createObjectURL(sound));
  const { promise: ended, resolve } = Promise.withResolvers<unknown>();
  try {
    if (speaker) await audio.setSinkId(speaker);
    if (signal?.aborted) return;
    signal?.addEventListener('abort', resolve, { once: true });
    audio.onended = resolve;
    audio.onerror = resolve;
    await audio.play();
    await ended;
  } finally {
    audio.pause();
    const { src } = audio;
    audio.removeAttribute('src');
    audio.load();
    URL.revokeObjectURL(src);
  }
}
