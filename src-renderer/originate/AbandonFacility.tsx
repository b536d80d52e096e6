import { useState } from 'react';
import type { AbandonView } from '../../src-main/api/desk-types.ts';
import { useEngineQuery, useNames } from '../engine/queries.ts';
import { request } from '../engine/request.ts';
import { useStation } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { TextField } from '../parts/Field.tsx';
import { Section } from '../parts/Section.tsx';
import { SendingDoubts } from './SendingDoubts.tsx';

const EFFECT = t(
  'Warnings that wait for an operator will start by themselves. Held alerts will not, and nobody will be here to send them.',
);

/** What this station's settings add to that, or take from it. */
function Particulars({ sound, onlyLogged, hasLoop, repeatEvents }: AbandonView) {
  const names = useNames();
  const { reasons, accepted } = useStation().station.readiness;
  // The sound card has its own line.
  const faults = reasons.filter(({ state, code }) => state === 'fault' && !code.endsWith('sound'));
  const list = (codes: readonly string[]) =>
    codes.map((code) => (code === '*' ? t('all other events') : names.event(code))).join(', ');
  return (
    <>
      <SendingDoubts sound={sound} />
      {[...faults, ...accepted.filter(({ applies }) => applies)].map(({ title, message }) => (
        <ErrorMessage key={message} text={`${title}: ${message}`} />
      ))}
      {onlyLogged.length > 0 && (
        <p className="notice">
          {t('What the forwarding rules only log stays off the air: {events}.', {
            events: list(onlyLogged),
          })}
        </p>
      )}
      {hasLoop && <p>{t('The loop plays between alerts.')}</p>}
      {repeatEvents.length > 0 && (
        <p>
          {t('Repeated every 15 minutes while in force: {events}.', { events: list(repeatEvents) })}
        </p>
      )}
    </>
  );
}

export function AbandonFacility() {
  const { abandoned, endec, airOutput, health } = useStation().station;
  const [typed, setTyped] = useState<string | null>(null);
  const faults = health.filter(({ state }) => state === 'fault').length;
  const { data } = useEngineQuery<AbandonView>('/api/desk/abandon', [
    airOutput,
    faults,
    typed === null,
  ]);
  const title = t('If you must leave the building');
  if (endec?.beside) {
    return (
      <Section title={title}>
        <p className="notice">
          {t(
            'Beside an ENDEC, Tocsin airs nothing by itself, so Abandon Facility cannot be used. Set the unit itself to forward automatically before you leave.',
          )}
        </p>
      </Section>
    );
  }
  return (
    <Section title={title}>
      <div className="alert-head">
        <p className="alert-title">{EFFECT}</p>
        <button type="button" disabled={abandoned !== null} onClick={() => setTyped('')}>
          {t('Abandon Facility…')}
        </button>
      </div>
      <SendingDoubts sound={data?.sound} />
      {typed !== null && (
        <Confirm
          title={t('Abandon Facility…')}
          action={t('Switch it on')}
          isReady={typed.trim() !== ''}
          onConfirm={() => request('POST', '/api/desk/abandon', { on: true, typed })}
          onClose={() => setTyped(null)}
        >
          <p>{EFFECT}</p>
          {data && <Particulars {...data} />}
          <TextField
            label={t('Type "{words}" to confirm', { words: 'ABANDON' })}
            value={typed}
            onChange={setTyped}
          />
        </Confirm>
      )}
    </Section>
  );
}
