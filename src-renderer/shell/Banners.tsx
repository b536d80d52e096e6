import { useState } from 'react';
import { request } from '../engine/request.ts';
import { useHasRight, useNow, useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { DoubtfulAirings } from '../log/DoubtfulAirings.tsx';
import { CorrectionState, FalseAlertReport } from '../originate/FalseAlert.tsx';
import { Confirm } from '../parts/Confirm.tsx';
import { useNavigation } from '../parts/navigation.ts';
import { localTime } from '../parts/time.ts';

/** What must stay in sight on every screen. */
export function Banners() {
  const { practice, abandoned, falseAlerts, timeZone } = useStation().station;
  const { go } = useNavigation();
  const now = useNow(10_000);
  const mayOperate = useHasRight('operate');
  const [isReturning, setReturning] = useState(false);
  const [reporting, setReporting] = useState<number | null>(null);
  return (
    <>
      {practice && (
        <p className="band practice">
          <strong>{t('Practice station')}</strong>
          {t('Never connect it to a transmitter.')}{' '}
          {practice.speakers ? t('Speakers are ON.') : t('Speakers are off.')}
          <button type="button" onClick={() => go({ screen: 'guide' })}>
            {t('Set up a real station…')}
          </button>
        </p>
      )}
      {abandoned && (
        <p className="band urgent">
          <strong>{t('Facility abandoned')}</strong>
          {t('Since {time}. Warnings that are not held start without an operator.', {
            time: localTime(abandoned.since, timeZone, 'MM/dd HH:mm'),
          })}
          <button type="button" disabled={!mayOperate} onClick={() => setReturning(true)}>
            {t('We are back…')}
          </button>
        </p>
      )}
      <DoubtfulAirings />
      {falseAlerts.map(({ id, eventName, dueAt }) => (
        <p key={id} className="band urgent">
          <strong>{t('False alert')}</strong>
          {t('Report the {event} by {time}.', {
            event: eventName,
            time: localTime(dueAt, timeZone, 'MM/dd HH:mm'),
          })}
          {dueAt < now && <b>{t('It is overdue.')}</b>}
          <CorrectionState id={id} />
          <button type="button" onClick={() => setReporting(id)}>
            {t('Open the report')}
          </button>
        </p>
      ))}
      {reporting !== null && <FalseAlertReport id={reporting} onClose={() => setReporting(null)} />}
      {isReturning && (
        <Confirm
          title={t('End Abandon Facility?')}
          action={t('End it')}
          onConfirm={() => request('POST', '/api/desk/abandon', { on: false })}
          onClose={() => setReturning(false)}
        >
          <p>{t('The loop and the repeats stop, and alerts wait for an operator again.')}</p>
        </Confirm>
      )}
    </>
  );
}
