import { useEffect, useState } from 'react';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { play, useSpeaker } from './speaker.ts';
import { TonesWarning } from './TonesWarning.tsx';

interface Props {
  readonly label?: string;
  readonly load: () => Promise<Blob>;
  /** It holds real alert tones, so ask first. */
  readonly hasTones?: boolean;
}

/** Plays something on the desk speaker alone. */
export function ListenButton({ label = t('Listen'), load, hasTones }: Props) {
  const speaker = useSpeaker(useStation().station.airOutput);
  const [playing, setPlaying] = useState<AbortController | null>(null);
  const [isLoaded, setLoaded] = useState(false);
  const [isAsking, setAsking] = useState(false);
  const [problem, setProblem] = useState<string | null>(null);
  useEffect(() => () => playing?.abort(), [playing]);

  async function start() {
    const controller = new AbortController();
    setPlaying(controller);
    setLoaded(false);
    setProblem(null);
    try {
      const sound = await load();
      setLoaded(true);
      await play(sound, speaker, controller.signal);
    } catch (error) {
      setProblem((error as Error).message);
    }
    setPlaying((current) => (current === controller ? null : current));
  }

  return (
    <>
      {playing ? (
        <button type="button" onClick={() => setPlaying(null)}>
          {isLoaded ? t('Stop listening') : t('Getting it ready…')}
        </button>
      ) : (
        <button type="button" onClick={() => (hasTones ? setAsking(true) : start())}>
          {label}
        </button>
      )}
      <ErrorMessage text={problem} />
      {isAsking && (
        <TonesWarning
          action={t('Play it')}
          onConfirm={() => void start()}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}
