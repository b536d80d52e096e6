import { useState } from 'react';
import type { DraftPreview, FalseAlertReport as Report } from '../../src-main/api/desk-types.ts';
import type { Entry, StationView } from '../../src-main/api/types.ts';
import { AlertTexts } from '../alert/AlertDetails.tsx';
import { useEngineQuery } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { useHasRight, useNow, useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { Checkbox, Field, TextArea } from '../parts/Field.tsx';
import { localTime } from '../parts/time.ts';
import { SendingDoubts } from './SendingDoubts.tsx';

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
  const { onAir, falseAlerts } = useStation().station;
  const { data, error, isFetching } = useEngineQuery<DraftPreview>(`/api/desk/correction/${id}`);
  const [isDeclined, setDeclined] = useState(false);
  const refusal = error?.message ?? data?.refusal;
  const corrects = !refusal && !isDeclined;
  const isRecorded = falseAlerts.some((each) => each.id === id);
  return (
    <Confirm
      title={t('Was this false: {event}?', { event: title })}
      action={corrects ? t('Air the correction now') : t('Record it as false')}
      tone="warning"
      isReady={!isFetching && (corrects || !isRecorded)}
      onConfirm={() =>
        request('POST', `/api/desk/${corrects ? 'correction' : 'false-alert'}/${id}`)
      }
      onClose={onClose}
    >
      {onAir?.id === id && !onAir.abortable && (
        <ErrorMessage
          text={t('It is still on air, and Tocsin cannot stop it. Abort it at the ENDEC.')}
        />
      )}
      {refusal && (
        <p className="notice">
          <b>{t('Tocsin cannot send a correction.')}</b> {refusal}
        </p>
      )}
      {corrects ? (
        <>
          <p>
            <b>{t('Only if you are certain. The correction tells the public to disregard it.')}</b>
          </p>
          <SendingDoubts sound={data?.sound} />
          {data && <AlertTexts alert={data} />}
        </>
      ) : (
        !isRecorded && (
          <p>
            {t(
              'This logs it as false and starts the 24 hours for its report. The public is told nothing: correct it on air another way.',
            )}
          </p>
        )
      )}
      {!refusal && !isRecorded && (
        <Checkbox
          label={t('Only record it, and send no correction')}
          checked={isDeclined}
          onChange={setDeclined}
        />
      )}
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
  const entries =
    useEngineQuery<Entry[]>('/api/log?kinds=air-start,false-alert&limit=20', [
      station.onAir?.id,
      station.falseAlerts.map(({ id, correction }) => [id, correction]),
    ]).data ?? [];
  const start = entries.find(
    ({ kind, event }) => kind === 'air-start' && event !== 'RWT' && event !== 'RMT',
  );
  if (!start || Boolean(start.practice) !== Boolean(station.practice)) return null;
  const startedAt = Date.parse(start.at);
  // Either it has been corrected, or it is the correction.
  const isSettled = entries.some(
    ({ result, message, at }) =>
      result === 'corrected' &&
      (message === start.message ||
        (start.event === 'CEM' && Math.abs(startedAt - Date.parse(at)) < 60_000)),
  );
  if (isSettled || now - startedAt > OFFERED_MS) return null;
  return (
    <div className="section keys last-aired">
      <p className="alert-title">
        <span className="quiet">
          {t('Last started, at {time}:', { time: localTime(start.at, station.timeZone) })}
        </span>{' '}
        {start.title}
      </p>
      <CorrectionButton start={start} />
    </div>
  );
}

const CORRECTIONS: Readonly<Record<StationView['falseAlerts'][number]['correction'], string>> = {
  none: t('No correction was sent: correct it on air another way.'),
  queued: t('The correction has not aired yet.'),
  aired: t('The correction aired.'),
  failed: t('The correction is not known to have aired: open it in the log, and send it again.'),
  unknown: t('A correction was queued: see the log for how it aired.'),
};

/** Whether the public has been told, for the band and the report. */
export function CorrectionState({ id }: { readonly id: number }) {
  const { falseAlerts, onAir } = useStation().station;
  const owed = falseAlerts.find((each) => each.id === id);
  if (!owed) return null;
  return (
    <span>
      {onAir?.id === id && !onAir.stopping && <b>{t('It is still on air.')} </b>}
      {CORRECTIONS[owed.correction]}
    </span>
  );
}

/** Text that outlasts its dialog, for as long as the tab is open. Null until it is edited. */
function useKeptText(key: string) {
  const [text, setText] = useState(() => sessionStorage.getItem(key));
  function keep(next: string | null) {
    if (next === null) sessionStorage.removeItem(key);
    else sessionStorage.setItem(key, next);
    setText(next);
  }
  return [text, keep] as const;
}

export function FalseAlertReport({
  id,
  onClose,
}: {
  readonly id: number;
  readonly onClose: () => void;
}) {
  const { data, error, refetch } = useEngineQuery<Report>(`/api/desk/report/${id}`);
  const [typedCause, keepCause] = useKeptText(`cause ${id}`);
  const [typedTail, keepTail] = useKeptText(`report ${id}`);
  const cause = typedCause ?? data?.cause ?? '';
  const tail = typedTail ?? data?.tail ?? '';
  const text = `${data?.head ?? ''}${cause}\n${tail}`;
  const mail =
    data?.to &&
    `mailto:${data.to}?subject=${encodeURIComponent(data.subject)}&body=${encodeURIComponent(text)}`;

  /** The tab keeps the cause until the log has it. */
  function close() {
    if (typedCause?.trim()) {
      request('POST', `/api/desk/false-alert/${id}`, { cause })
        .then(() => refetch())
        .then(
          () => keepCause(null),
          () => {},
        );
    }
    onClose();
  }

  return (
    <Confirm
      title={t('False alert report')}
      action={t('I have sent it')}
      tone="plain"
      onConfirm={() => request('POST', `/api/desk/report/${id}`, { cause })}
      onClose={close}
    >
      <p>
        <CorrectionState id={id} />{' '}
        {data?.to &&
          t(
            'The FCC wants this by e-mail at {address} within 24 hours. Tocsin does not send it for you.',
            { address: data.to },
          )}
      </p>
      <ErrorMessage text={error?.message} />
      <TextArea
        label={t('Cause')}
        hint={t('It goes into the report, and into the log when you close this.')}
        rows={2}
        maxLength={4000}
        value={cause}
        onChange={keepCause}
      />
      <TextArea label={t('Fill in these lines too')} rows={2} value={tail} onChange={keepTail} />
      <Field label={t('The whole report')}>
        {(control) => <textarea {...control} className="mono" rows={7} readOnly value={text} />}
      </Field>
      <div className="keys">
        {mail && <a href={mail}>{t('Open it as an e-mail')}</a>}
        <button type="button" onClick={() => navigator.clipboard.writeText(text)}>
          {t('Copy')}
        </button>
      </div>
    </Confirm>
  );
}
