import type { AlertView } from '../../src-main/api/types.ts';
import { useNames } from '../engine/queries.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { localTime } from '../parts/time.ts';
import { PlaceMap } from '../places/PlaceMap.tsx';

export function AlertTitle({
  alert,
}: {
  readonly alert: AlertView & { readonly openEnded?: boolean };
}) {
  const { timeZone } = useStation().station;
  const times = {
    source: alert.source,
    time: localTime(alert.receivedAt, timeZone),
    expiry: localTime(alert.expiresAt, timeZone, 'MM/dd HH:mm'),
  };
  return (
    <div className="alert-title">
      <h3>
        {useNames().alert(alert)} {alert.isTest && <span className="tag">{t('Test')}</span>}
      </h3>
      <p>{alert.areaName}</p>
      <p className="quiet">
        {alert.openEnded
          ? t('From {source} at {time}', times)
          : t('From {source} at {time} · expires {expiry}', times)}
      </p>
    </div>
  );
}

/** What the public is told. */
export function AlertTexts({ alert }: { readonly alert: Pick<AlertView, 'texts' | 'header'> }) {
  return (
    <div className="alert-texts">
      {alert.texts.map(({ language, text }) => (
        <p key={language}>
          <span className="tag">{language}</span> <span lang={language}>{text}</span>
        </p>
      ))}
      {alert.header && <p className="mono quiet header">{alert.header}</p>}
    </div>
  );
}

export function AlertBody({ alert }: { readonly alert: AlertView }) {
  const { areas } = useStation().station;
  return (
    <div className="alert-body">
      <AlertTexts alert={alert} />
      {alert.locations.length > 0 && (
        <PlaceMap chosen={alert.locations} home={areas} outlines={alert.outlines} />
      )}
    </div>
  );
}
