import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Dialog } from '../parts/Dialog.tsx';
import { chimeSound } from './chime.ts';
import { ListenButton } from './ListenButton.tsx';
import { chooseSpeaker, offAirSpeakers, useSpeaker } from './speaker.ts';

function SpeakerChoice({ onClose }: { readonly onClose: () => void }) {
  const { airOutput } = useStation().station;
  const speaker = useSpeaker(airOutput);
  const { data } = useQuery({
    queryKey: ['speakers', airOutput],
    queryFn: () => offAirSpeakers(airOutput),
  });
  return (
    <Dialog title={t('Desk speaker')} onClose={onClose}>
      <p>
        {t(
          'The chime and previews play here. Choose one that cannot reach the air. The air output is "{name}".',
          { name: airOutput },
        )}
      </p>
      {data?.length === 0 && (
        <p className="notice">
          {t(
            'No other output was found. Plug in a speaker or headphones, and allow the microphone so that the browser names them.',
          )}
        </p>
      )}
      {data?.map(({ deviceId, label }) => (
        <label key={deviceId} className="check field">
          <span>
            <input
              type="radio"
              name="speaker"
              checked={speaker === deviceId}
              onChange={() => chooseSpeaker({ deviceId, airOutput })}
            />{' '}
            {label}
          </span>
        </label>
      ))}
      <div className="keys">
        <ListenButton label={t('Try the chime')} load={async () => chimeSound('alert')} />
        <button type="button" onClick={onClose}>
          {t('Close')}
        </button>
      </div>
    </Dialog>
  );
}

export function SpeakerButton() {
  const speaker = useSpeaker(useStation().station.airOutput);
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button
        type="button"
        className={speaker === null ? 'notice' : undefined}
        onClick={() => setOpen(true)}
      >
        {speaker === null ? t('No chime: choose a speaker') : t('Speaker')}
      </button>
      {isOpen && <SpeakerChoice onClose={() => setOpen(false)} />}
    </>
  );
}
