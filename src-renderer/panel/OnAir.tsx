import { useState } from 'react';
import type { OnAirView, Part } from '../../src-main/api/types.ts';
import { AlertBody, AlertTitle } from '../alert/AlertDetails.tsx';
import { useNames } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { useHasRight, useNow } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { Section } from '../parts/Section.tsx';
import { minutesAndSeconds } from '../parts/time.ts';

const PART_NAMES: Readonly<Record<Part['kind'], string>> = {
  header: t('Header'),
  attention: t('Attention signal'),
  message: t('Message'),
  'end-of-message': t('End of message'),
};

function nameOf({ kind, language }: OnAirView['plan'][number]): string {
  return PART_NAMES[kind] + (language ? `, ${language}` : '');
}

function Progress({ onAir: { plan, parts, stopping } }: { readonly onAir: OnAirView }) {
  const now = useNow(200);
  const started = new Set(parts.map(nameOf));
  const toCome = plan.filter(
    (part) => !started.has(nameOf(part)) && (!stopping || part.kind === 'end-of-message'),
  );
  return (
    <ol className="parts">
      {parts.map((part, index) => {
        const isDone = index < parts.length - 1;
        const elapsed = Math.max(0, now - part.startedAt);
        const length = part.seconds === null ? null : part.seconds * 1000;
        const running =
          length === null
            ? t('live {time}', { time: minutesAndSeconds(elapsed) })
            : t('{time} left', { time: minutesAndSeconds(length - elapsed) });
        return (
          <li key={part.startedAt} aria-current={!isDone && 'step'}>
            <span>{nameOf(part)}</span>
            <progress
              aria-label={nameOf(part)}
              value={isDone ? 1 : length ? elapsed / length : undefined}
            />
            <span className="quiet">{isDone ? t('done') : running}</span>
          </li>
        );
      })}
      {toCome.map((part) => (
        <li key={nameOf(part)} className="quiet">
          <span>{nameOf(part)}</span>
          <progress aria-label={nameOf(part)} value={0} />
          <span>{t('to come')}</span>
        </li>
      ))}
    </ol>
  );
}

export function OnAir({ onAir }: { readonly onAir: OnAirView }) {
  const [asking, setAsking] = useState<'abort' | 'end' | null>(null);
  const mayOperate = useHasRight('operate');
  const event = useNames().alert(onAir);
  return (
    <Section title={t('On air')} className="on-air-card">
      <div className="alert-head">
        <AlertTitle alert={onAir} />
        {onAir.openEnded && (
          <button type="button" disabled={!mayOperate} onClick={() => setAsking('end')}>
            {t('It has ended…')}
          </button>
        )}
        {(onAir.abortable || !onAir.openEnded) && (
          <button
            type="button"
            className="grave"
            disabled={onAir.stopping || !mayOperate}
            onClick={() => setAsking('abort')}
          >
            {onAir.stopping ? t('Stopping…') : t('Abort')}
          </button>
        )}
      </div>
      {onAir.byEndec ? <p>{t('The ENDEC is airing it.')}</p> : <Progress onAir={onAir} />}
      {onAir.openEnded && (
        <p>
          {t('Its crawl and relays stay on until the unit or an operator says that it has ended.')}
        </p>
      )}
      <AlertBody alert={onAir} />
      {asking === 'end' && (
        <Confirm
          title={t('Has it ended: {event}?', { event })}
          action={t('Mark it as ended')}
          onConfirm={() => request('POST', `/api/alerts/${onAir.id}/end`)}
          onClose={() => setAsking(null)}
        >
          <p>
            {t(
              'Check the unit first: it gets no command. Tocsin releases its relays, and the crawl stops at the end of its text.',
            )}
          </p>
        </Confirm>
      )}
      {asking === 'abort' && (
        <Confirm
          title={t('Abort: {event}?', { event })}
          action={t('Abort it now')}
          onConfirm={() => request('POST', `/api/alerts/${onAir.id}/abort`)}
          onClose={() => setAsking(null)}
        >
          <p>
            {onAir.byEndec
              ? t('The unit is told to drop the alert that it is sending or holding.')
              : t(
                  'The message stops at once and is closed properly. It will not air again by itself.',
                )}
          </p>
        </Confirm>
      )}
    </Section>
  );
}
