import { useEffect, useState } from 'react';
import { useAction } from '../engine/action.ts';
import { t } from '../i18n/t.ts';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { FileButton } from '../parts/FileButton.tsx';
import { recordMicrophone } from '../sound/microphone.ts';
import { base64Of } from '../sound/wav.ts';

const MAX_FILE_MEGABYTES = 24;

interface Props {
  readonly hasAudio: boolean;
  /** In base64; nothing for speech. */
  readonly onAudio: (audio: string | undefined) => void;
}

/** Speech, a file or the microphone. */
export function VoiceChoice({ hasAudio, onAudio }: Props) {
  const [recording, setRecording] = useState<AbortController | null>(null);
  const { run, problem } = useAction();
  useEffect(() => () => recording?.abort(), [recording]);

  async function take(file: Blob) {
    if (file.size > MAX_FILE_MEGABYTES * 2 ** 20)
      throw new Error(t('That file is larger than {count} MB.', { count: MAX_FILE_MEGABYTES }));
    onAudio(await base64Of(file));
  }
  async function record() {
    const controller = new AbortController();
    setRecording(controller);
    await take(await recordMicrophone(controller.signal).finally(() => setRecording(null)));
  }

  return (
    <div className="keys">
      <span className={recording ? 'notice' : 'quiet'}>
        {recording
          ? t('Recording…')
          : hasAudio
            ? t('Voice: your recording')
            : t('Voice: speech from the text')}
      </span>
      <button type="button" onClick={() => (recording ? recording.abort() : run(record))}>
        {recording ? t('Stop recording') : t('Microphone')}
      </button>
      <FileButton label={t('File…')} accept=".wav,.mp3" onFile={(file) => run(() => take(file))} />
      {hasAudio && (
        <button type="button" onClick={() => onAudio(undefined)}>
          {t('Use speech')}
        </button>
      )}
      <ErrorMessage text={problem} />
    </div>
  );
}
