import { useState } from 'react';
import { useNames } from '../engine/queries.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { localTime } from '../parts/time.ts';
import { AlertHistory } from './AlertHistory.tsx';

/** The alarm for the latest doubtful airing. The others follow as each is answered. */
export function DoubtfulAirings() {
  const { doubts, timeZone } = useStation().station;
  const names = useNames();
  const [shown, show] = useState<number | null>(null);
  const [latest] = doubts;
  return (
    <>
      {latest && (
        <p className="band urgent" role="alert">
          <strong>{t('Doubtful airing')}</strong>
          {t('The {event} of {time} may not have reached listeners.', {
            event: names.alert(latest),
            time: localTime(latest.endedAt, timeZone, 'MM/dd HH:mm'),
          })}
          {doubts.length > 1 &&
            ` ${t('Earlier ones in doubt: {count}.', { count: doubts.length - 1 })}`}
          <button type="button" onClick={() => show(latest.id)}>
            {t('Look into it')}
          </button>
        </p>
      )}
      {shown !== null && <AlertHistory message={shown} onClose={() => show(null)} />}
    </>
  );
}
