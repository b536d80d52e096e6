import { useEffect, useState } from 'react';
import type { WaitingView } from '../../src-main/api/types.ts';
import { AlertBody, AlertTitle } from '../alert/AlertDetails.tsx';
import { VersionsButton } from '../alert/Versions.tsx';
import { useAction } from '../engine/action.ts';
import { useNames } from '../engine/queries.ts';
import { request, requestFile } from '../engine/request.ts';
import { useHasRight, useNow, useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { Section } from '../parts/Section.tsx';
import { minutesAndSeconds } from '../parts/time.ts';
import { ListenButton } from '../sound/ListenButton.tsx';

/** Longer than it takes to finish a click that was aimed at what stood there before. */
const SETTLE_MS = 700;

/** False for a moment after an alert has moved, so that no click lands on the wrong one. */
function useSettled(position: string): boolean {
  const [settledAt, setSettledAt] = useState<string | null>(null);
  useEffect(() => {
    const timer = window.setTimeout(() => setSettledAt(position), SETTLE_MS);
    return () => window.clearTimeout(timer);
  }, [position]);
  return settledAt === position;
}

function AirStatus({ alert }: { readonly alert: WaitingView }) {
  const now = useNow();
  const { endec } = useStation().station;
  if (alert.handed)
    return `${t('Handed to the ENDEC.')} ${t('Waiting for its header to come back.')}`;
  if (alert.hold) return `${t('Held.')} ${alert.hold}`;
  if (alert.startsAt === null && endec?.beside) return t('The ENDEC has not reported airing it.');
  if (alert.startsAt === null) return t('It will not air unless you send it.');
  if (alert.startsAt <= now) return t('It airs as soon as the air is free and the output works.');
  return (
    <>
      {t('Airs by itself in')}{' '}
      <span className="countdown mono">{minutesAndSeconds(alert.startsAt - now)}</span>
    </>
  );
}

interface Props {
  readonly alert: WaitingView;
  readonly position: string;
  readonly isFirst: boolean;
}

function WaitingAlert({ alert, position, isFirst }: Props) {
  const [asking, setAsking] = useState<'send' | 'dismiss' | null>(null);
  const [isUnfolded, setUnfolded] = useState<boolean | null>(null);
  const { run, busy, problem } = useAction();
  const mayOperate = useHasRight('operate');
  const isLocked = !useSettled(position) || busy || !mayOperate || alert.handed;
  const isBesideEndec = useStation().station.endec?.beside;
  const event = useNames().alert(alert);
  const command = (type: 'send' | 'hold' | 'dismiss') =>
    request('POST', `/api/alerts/${alert.id}/${type}`);
  const isOpen = isUnfolded ?? isFirst;
  const question = { onClose: () => setAsking(null), onConfirm: () => asking && command(asking) };

  return (
    <li className="waiting-alert" aria-label={event}>
      <div className="alert-head">
        <AlertTitle alert={alert} />
        <div className="keys">
          <button
            type="button"
            className={alert.hold ? undefined : 'primary'}
            disabled={isLocked || (alert.sentBy !== null && !alert.hold)}
            onClick={() => (alert.hold ? setAsking('send') : run(() => command('send')))}
          >
            {t('Send')}
          </button>
          <button
            type="button"
            disabled={isLocked || alert.startsAt === null}
            onClick={() => run(() => command('hold'))}
          >
            {t('Hold')}
          </button>
          <button type="button" disabled={isLocked} onClick={() => setAsking('dismiss')}>
            {t('Dismiss')}
          </button>
        </div>
      </div>
      <div className="keys lesser">
        <p className="prospect">
          <AirStatus alert={alert} />
        </p>
        {isOpen && <VersionsButton id={alert.id} />}
        {alert.hasVoice && (
          <ListenButton load={() => requestFile(`/api/alerts/${alert.id}/preview`)} />
        )}
        <button type="button" aria-expanded={isOpen} onClick={() => setUnfolded(!isOpen)}>
          {t('Text and map')}
        </button>
      </div>
      {alert.replaces && (
        <p className="prospect">
          {t('It takes the place of this, which has not aired: {event}.', {
            event: alert.replaces,
          })}
        </p>
      )}
      {alert.notices.map((notice) => (
        <p key={notice} className="prospect">
          {notice}
        </p>
      ))}
      <ErrorMessage text={problem} />
      {isOpen && <AlertBody alert={alert} />}
      {asking === 'send' && (
        <Confirm
          title={t('Send in spite of its hold: {event}?', { event })}
          action={t('Send it anyway')}
          {...question}
        >
          <p>{alert.hold}</p>
        </Confirm>
      )}
      {asking === 'dismiss' && (
        <Confirm title={t('Dismiss: {event}?', { event })} action={t('Dismiss it')} {...question}>
          <p>
            {isBesideEndec
              ? t('This does not stop the ENDEC from airing it.')
              : t('It will not air, and neither will a copy of it that comes later.')}
          </p>
          {alert.required && <p className="problem">{t('The law requires this alert to air.')}</p>}
        </Confirm>
      )}
    </li>
  );
}

export function Queue() {
  const { waiting, waitingCount, onAir } = useStation().station;
  const unseen = waitingCount - waiting.length;
  if (waitingCount === 0) return null;
  return (
    <Section title={t('Queue: {count}', { count: waitingCount })}>
      <ol>
        {waiting.map((alert, index) => (
          <WaitingAlert
            key={alert.id}
            alert={alert}
            isFirst={index === 0 && !onAir}
            position={`${index} ${onAir?.id}`}
          />
        ))}
      </ol>
      {unseen > 0 && (
        <p className="quiet">
          {t('{count} less urgent alerts wait behind these.', { count: unseen })}
        </p>
      )}
    </Section>
  );
}
