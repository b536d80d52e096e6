import { useState } from 'react';
import type { DraftPreview, FalseAlertReport as Report } from '../../src-main/api/desk-types.ts';
import type { Entry } from '../../src-main/api/types.ts';
import { AlertTexts } from '../alert/AlertDetails.tsx';
import { useEngineQuery } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { useHasRight, useNow, useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { TextArea } from '../parts/Field.tsx';
import { localTime } from '../parts/time.ts';

/** After this, the way to a correction is the alert's story in the log. */
const OFFERED_MS = 2 * 3_600_000;

function Correction({
  id,
  title,
  onClose,
}: {
  readonly id: number;
  readonly title: string;
  readonly onClose: () => void;
}) {
  const { data, error } = useEngineQuery<DraftPreview>(`/api/desk/correction/${id}`);
  return (
    <Confirm
      title={t('Was this false: {event}?', { event: title })}
      action={t('Air the correction now')}
      tone="warning"
      isReady={Boolean(data) && !error}
      onConfirm={() => request('POST', `/api/desk/correction/${id}`)}
      onClose={onClose}
    >
      <p>
        <b>{t('Only if you are certain. The public will be told to disregard it.')}</b>
      </p>
      {data && <AlertTexts alert={data} />}
      <ErrorMessage text={error?.message} />
    </Confirm>
  );
}

export function CorrectionButton({ start }: { readonly start: Entry }) {
  // Fixed at the press: an alert that airs while the question is open must not take its place.
  const [asked, setAsked] = useState<Entry | null>(null);
  return (
    <>
      <button type="button" disabled={!useHasRight('operate')} onClick={() => setAsked(start)}>
        {t('It was false…')}
      </button>
      {asked?.message && (
        <Correction id={asked.message} title={asked.title ?? ''} onClose={() => setAsked(null)} />
      )}
    </>
  );
}

/** The latest warning to air, with its correction one step away. */
export function LastAired() {
  const { station } = useStation();
  const now = useNow(10_000);
  const starts =
    useEngineQuery<Entry[]>('/api/log?kinds=air-start,false-alert&limit=10', [
      station.onAir?.id,
      station.falseAlerts.length,
    ]).data ?? [];
  const start = starts.find(({ event }) => event !== 'RWT' && event !== 'RMT');
  const isCorrection = starts.some(
    ({ kind, at }) =>
      kind === 'false-alert' &&
      start?.event === 'CEM' &&
      Date.parse(start.at) - Date.parse(at) < 60_000,
  );
  const isOurs = Boolean(start?.practice) === Boolean(station.practice);
  if (
    start?.kind !== 'air-start' ||
    isCorrection ||
    !isOurs ||
    now - Date.parse(start.at) > OFFERED_MS
  )
    return null;
  return (
    <div className="section keys last-aired">
      <p className="alert-title">
        <span className="quiet">
          {t('Last aired, at {time}:', { time: localTime(start.at, station.timeZone) })}
        </span>{' '}
        {start.title}
      </p>
      <CorrectionButton start={start} />
    </div>
  );
}

export function FalseAlertReport({
  id,
  onClose,
}: {
  readonly id: number;
  readonly onClose: () => void;
}) {
  const { data } = useEngineQuery<Report>(`/api/desk/report/${id}`);
  const [edited, setEdited] = useState<string | null>(null);
  const text = edited ?? data?.text ?? '';
  const mail =
    data?.to &&
    `mailto:${data.to}?subject=${encodeURIComponent(data.subject)}&body=${encodeURIComponent(text)}`;
  return (
    <Confirm
      title={t('False alert report')}
      action={t('I have sent it')}
      tone="plain"
      onConfirm={() => request('POST', `/api/desk/report/${id}`)}
      onClose={onClose}
    >
      {data?.to && (
        <p>
          {t(
            'The FCC wants this by e-mail at {address} within 24 hours. Tocsin does not send it for you.',
            { address: data.to },
          )}
        </p>
      )}
      <TextArea
        label={t('Fill in the last three lines')}
        className="mono"
        rows={14}
        value={text}
        onChange={setEdited}
      />
      <div className="keys">
        {mail && <a href={mail}>{t('Open it as an e-mail')}</a>}
        <button type="button" onClick={() => navigator.clipboard.writeText(text)}>
          {t('Copy')}
        </button>
      </div>
    </Confirm>
  );
}
