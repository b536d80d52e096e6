// The desk chime: struck notes that no decoder could take for an alert tone.
import { useEffect, useState } from 'react';
import { play } from './speaker.ts';
import { RATE, wavOf } from './wav.ts';

const CHIMES = {
  alert: { hertz: [523, 659, 784], everyMs: 4000 },
  fault: { hertz: [392, 294], everyMs: 15_000 },
};

export type ChimeKind = keyof typeof CHIMES;

export function chimeSound(kind: ChimeKind): Blob {
  const samples = new Float32Array(RATE * 1.5);
  for (const [note, hertz] of CHIMES[kind].hertz.entries()) {
    const start = Math.round(note * 0.2 * RATE);
    for (let i = 0; start + i < samples.length; i++) {
      const strike = Math.min(i / 100, 1) * Math.exp((-5 * i) / RATE);
      samples[start + i] =
        (samples[start + i] ?? 0) + 0.3 * strike * Math.sin((2 * Math.PI * hertz * i) / RATE);
    }
  }
  return wavOf(samples);
}

/** Sounds until it is silenced, and again for each cause that is new since. */
export function useChime(causes: readonly string[], kind: ChimeKind, speaker: string | null) {
  const [silenced, setSilenced] = useState<readonly string[]>([]);
  const [isBlocked, setBlocked] = useState(false);
  const isSounding = speaker !== null && causes.some((cause) => !silenced.includes(cause));
  if (silenced.some((cause) => !causes.includes(cause)))
    setSilenced(silenced.filter((cause) => causes.includes(cause)));

  useEffect(() => {
    if (!isSounding) return;
    const stopped = new AbortController();
    const sound = chimeSound(kind);
    const strike = () =>
      play(sound, speaker, stopped.signal).then(
        () => setBlocked(false),
        () => setBlocked(true),
      );
    void strike();
    const timer = window.setInterval(strike, CHIMES[kind].everyMs);
    return () => {
      window.clearInterval(timer);
      stopped.abort();
    };
  }, [isSounding, kind, speaker]);

  return {
    isSounding,
    /** A browser lets a page make sound once someone has pressed something on it. */
    isBlocked: isSounding && isBlocked,
    retry: () => setBlocked(false),
    silence: () => setSilenced(causes),
  };
}

export type Chime = ReturnType<typeof useChime>;
