import { type Dispatch, type SetStateAction, useState } from 'react';
import type { Draft } from '../../src-main/api/types.ts';
import { AlertTexts } from '../alert/AlertDetails.tsx';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { ChoiceField, TextArea } from '../parts/Field.tsx';
import { PlacePicker } from '../places/PlacePicker.tsx';
import { ListenButton } from '../sound/ListenButton.tsx';
import { previewSound, usePreview } from './preview.ts';
import { VoiceChoice } from './VoiceChoice.tsx';

const MINUTES = [15, 30, 45, 60, 90, 120, 180, 240, 360, 480, 720, 1440];

interface Props {
  readonly draft: Draft;
  readonly onChange: Dispatch<SetStateAction<Draft>>;
  readonly sendKey: {
    readonly label: string;
    readonly className: string;
    readonly onClick: () => void;
  };
}

/** Places, duration, text and voice, beside exactly what would air. */
export function Composer({ draft, onChange, sendKey }: Props) {
  const { areas, country } = useStation().station;
  const { preview, problem, isReady } = usePreview(draft);
  const [notes, setNotes] = useState('');
  const change = (changes: Partial<Draft>) => onChange((before) => ({ ...before, ...changes }));
  const changeMessage = (language: string, changes: Partial<Draft['messages'][number]>) =>
    onChange((before) => ({
      ...before,
      messages: before.messages.map((each) =>
        each.language === language ? { ...each, ...changes } : each,
      ),
    }));
  const durations = [...new Set([...MINUTES, draft.minutes])].sort((a, b) => a - b);

  return (
    <div className="pair">
      <div className="stack">
        <PlacePicker
          label={t('Places')}
          isCanadian={country === 'CA'}
          home={areas}
          value={draft.locations}
          onChange={(locations) => change({ locations })}
        />
        <ChoiceField
          label={t('In force for')}
          options={durations.map((minutes) => [
            String(minutes),
            minutes < 60 ? `${minutes} min` : `${minutes / 60} h`,
          ])}
          value={String(draft.minutes)}
          onChange={(minutes) => change({ minutes: Number(minutes) })}
        />
        {draft.messages.map(({ language, text, audio }) => (
          <fieldset key={language} className="stack" aria-label={language}>
            <TextArea
              label={t('Text in {language}', { language })}
              lang={language}
              rows={3}
              maxLength={1800}
              value={text}
              onChange={(next) => changeMessage(language, { text: next })}
            />
            <VoiceChoice
              hasAudio={Boolean(audio)}
              onAudio={(next) => changeMessage(language, { audio: next })}
            />
          </fieldset>
        ))}
      </div>
      <div className="stack in-sight">
        <h3>{t('What Tocsin will send')}</h3>
        {preview && <AlertTexts alert={preview} />}
        <p className="notice" aria-live="polite">
          {problem} {notes}
        </p>
        <div className="keys">
          {preview?.hasVoice && <ListenButton load={() => previewSound(draft, setNotes)} />}
          <button
            type="button"
            className={sendKey.className}
            disabled={!isReady}
            onClick={sendKey.onClick}
          >
            {sendKey.label}
          </button>
        </div>
      </div>
    </div>
  );
}
