import { useState } from 'react';
import type { EndecStatus } from '../../src-main/api/types.ts';
import { useAction } from '../engine/action.ts';
import { request } from '../engine/request.ts';
import { useHasRight } from '../engine/station.ts';
import { t } from '../i18n/t.ts';
import { Confirm } from '../parts/Confirm.tsx';
import { ErrorMessage } from '../parts/ErrorMessage.tsx';
import { Section } from '../parts/Section.tsx';

const PULSES = {
  'weekly-test': {
    label: t('Weekly test…'),
    title: t('Have the ENDEC send a weekly test?'),
    meaning: t('The unit is told to send it at once.'),
    action: t('Send the test'),
    tone: 'test',
  },
  forward: {
    label: t('Forward…'),
    title: t('Have the ENDEC air its pending alert?'),
    meaning: t('The unit is told to air whatever it holds. Check its display first.'),
    action: t('Forward it now'),
    tone: undefined,
  },
  abort: {
    label: t('Abort…'),
    title: t('Have the ENDEC abort?'),
    meaning: t('The unit is told to drop the alert that it is sending or holding.'),
    action: t('Abort it now'),
    tone: undefined,
  },
} as const;

type Pulse = keyof typeof PULSES;

export function EndecControls({ endec }: { readonly endec: EndecStatus }) {
  const [asking, setAsking] = useState<Pulse | null>(null);
  const { run, busy, problem } = useAction();
  const mayOperate = useHasRight('operate');
  const { beside, contacts, holdOff, awaiting } = endec;
  if (!beside && contacts.length === 0) return null;
  return (
    <Section title="ENDEC" className="endec-keys">
      {beside && (
        <p className="quiet">{t('Airing is left to the ENDEC. Tocsin airs nothing by itself.')}</p>
      )}
      <div className="keys">
        {contacts
          .filter((contact) => contact !== 'hold-off')
          .map((contact) => (
            <button
              key={contact}
              type="button"
              disabled={!mayOperate || (awaiting !== null && contact !== 'abort')}
              onClick={() => setAsking(contact)}
            >
              {PULSES[contact].label}
            </button>
          ))}
        {contacts.includes('hold-off') && (
          <button
            type="button"
            disabled={!mayOperate || busy}
            onClick={() =>
              run(() => request('POST', '/api/alerts/endec/hold-off', { on: !holdOff }))
            }
          >
            {holdOff ? t('Release hold-off') : t('Hold off')}
          </button>
        )}
      </div>
      <div className="notice" aria-live="polite">
        {awaiting && <p>{t('Waiting for its header to come back.')}</p>}
        {holdOff && <p>{t('Its alerts are held off, for 15 minutes at most.')}</p>}
      </div>
      <ErrorMessage text={problem} />
      {asking && (
        <Confirm
          title={PULSES[asking].title}
          action={PULSES[asking].action}
          tone={PULSES[asking].tone}
          onConfirm={() => request('POST', `/api/alerts/endec/${asking}`)}
          onClose={() => setAsking(null)}
        >
          <p>{PULSES[asking].meaning}</p>
        </Confirm>
      )}
    </Section>
  );
}
